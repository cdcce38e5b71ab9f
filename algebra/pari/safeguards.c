/* safeguards.c: GP's table of functions points at C code, so an entry can be given other code. */
#include "algebra/pari/safeguards.h"

#include <limits.h>
#include <stdbool.h>

static void refuse_to_quit(long status)
{
    (void) status;
    pari_err(e_MISC, "GP tried to end the program");
}

static GEN refuse_alarm(long seconds, GEN code)
{
    (void) seconds;
    (void) code;
    pari_err(e_MISC, "alarm is not available: signals belong to the KL1 runtime");
    return NULL;
}

/* Such a leading coefficient may vanish in a power. */
static bool divides_zero(GEN number)
{
    return typ(number) == t_INTMOD && !equali1(gcdii(gel(number, 1), gel(number, 2)));
}

/* Roughly, and not above the truth.  Other types may keep their size, as residues do. */
static double bits_of_power(GEN base, double exponent)
{
    if (typ(base) == t_INT)
        return signe(base) ? exponent * (double) expi(base) : 0;
    if (typ(base) == t_FRAC || typ(base) == t_RFRAC)
        return bits_of_power(gel(base, 1), exponent) + bits_of_power(gel(base, 2), exponent);
    if (typ(base) != t_POL || degpol(base) < 1 || divides_zero(leading_coeff(base)))
        return 0;
    /* Over Q, the coefficients of a power of a sum grow by about a bit with each factor. */
    bool grows = RgX_is_QX(base) && !RgX_is_monomial(base);

    return exponent * (grows ? exponent / 2 : 0) + exponent * (double) degpol(base) * BITS_IN_LONG;
}

/* Repeated squaring would take minutes to find that out. */
static void check_power(GEN base, double exponent)
{
    size_t stack_bytes = pari_mainstack->top - pari_mainstack->vbot;

    if (bits_of_power(base, fabs(exponent)) / CHAR_BIT > (double) stack_bytes)
        pari_err(e_STACK);
}

GEN kl1_pari_power(GEN base, GEN exponent, long precision)
{
    if (typ(exponent) == t_INT && !is_bigint(exponent))
        check_power(base, (double) itos(exponent));
    return gpow(base, exponent, precision);
}

static GEN small_power(GEN base, long exponent)
{
    check_power(base, (double) exponent);
    return gpowgs(base, exponent);
}

void kl1_pari_install_safeguards(void)
{
    cb_pari_quit = refuse_to_quit;
    is_entry("alarm")->value = (void *) refuse_alarm;
    is_entry("_^_")->value = (void *) kl1_pari_power;
    is_entry("_^s")->value = (void *) small_power;
}
