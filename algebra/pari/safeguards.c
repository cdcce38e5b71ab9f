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

static bool is_rational(GEN number)
{
    return is_rational_t(typ(number));
}

/* A matrix or an algebraic number, over Q. */
static bool has_rational_trace(GEN base)
{
    switch (typ(base)) {
    case t_MAT:
        return RgM_is_QM(base);
    case t_COMPLEX:
        return is_rational(gel(base, 1)) && is_rational(gel(base, 2));
    case t_QUAD:
        return is_rational(gel(base, 2)) && is_rational(gel(base, 3));
    case t_POLMOD:
        return RgX_is_QX(gel(base, 1)) && typ(gel(base, 2)) == t_POL && RgX_is_QX(gel(base, 2));
    default:
        return false;
    }
}

enum { TRIAL_EXPONENT = 256, LEAST_TRIED_EXPONENT = 1 << 20, DIMENSION_BITS = 32 };

/* Powers grow as the largest eigenvalue does, and the trace of a trial power is at most the
 * dimension times that.  So a base of finite order, or a unipotent one, gives nothing. */
static double bits_by_trace(GEN base, double exponent)
{
    pari_sp top = avma;
    GEN trace = gtrace(gpowgs(exponent < 0 ? ginv(base) : base, TRIAL_EXPONENT));
    double bits = bits_of_power(trace, 1) - DIMENSION_BITS;

    set_avma(top);
    return bits * fabs(exponent) / TRIAL_EXPONENT;
}

/* Repeated squaring would take minutes to find that out. */
static void check_power(GEN base, double exponent)
{
    size_t stack_bytes = pari_mainstack->top - pari_mainstack->vbot;
    double bits = fabs(exponent) >= LEAST_TRIED_EXPONENT && has_rational_trace(base)
                      ? bits_by_trace(base, exponent)
                      : bits_of_power(base, fabs(exponent));

    if (bits / CHAR_BIT > (double) stack_bytes)
        pari_err(e_STACK);
}

GEN kl1_pari_power(GEN base, GEN exponent, long precision)
{
    if (typ(exponent) == t_INT)
        check_power(base, is_bigint(exponent) ? signe(exponent) * 0x1p63 : (double) itos(exponent));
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
