/* rebuild.c: reading the flat form.
 *
 * The input may be forged, and PARI trusts the shape of its values, so every invariant of a type
 * is either checked or established by PARI's own constructor.
 */
#include "algebra/pari/flat.h"

#include "algebra/pari/gp.h"
#include "algebra/pari/variables.h"

typedef struct {
    kl1_decoder *decoder;
    int depth;
    size_t reorderings; /* polynomials whose variables have another priority in this process */
} reader;

static GEN read_value(reader *in);

static void check(bool holds)
{
    if (!holds)
        pari_err(e_MISC, "a malformed value");
}

/* A series, or a residue modulo a polynomial, would change its meaning if it were reordered. */
static void check_priorities(bool hold)
{
    if (!hold)
        pari_err(e_MISC, "the variables of a value have other priorities in this process");
}

static long read_word(reader *in)
{
    return (long) kl1_decode_unsigned(in->decoder);
}

static long read_count(reader *in)
{
    return (long) kl1_decode_count(in->decoder);
}

static long read_sign(reader *in)
{
    long is_negative = read_word(in);

    check(is_negative == 0 || is_negative == 1);
    return is_negative ? -1 : 1;
}

static const char *read_text(reader *in)
{
    long length = read_count(in);
    char *text = stack_calloc((size_t) length + 1);

    for (long i = 0; i < length; i++) {
        long byte = read_word(in);

        check(byte > 0 && byte <= UINT8_MAX);
        text[i] = (char) byte;
    }
    return text;
}

static long read_variable(reader *in)
{
    long kind = read_word(in);
    const char *name = read_text(in);

    check(kind >= KL1_PARI_NAMED && kind <= KL1_PARI_LOWER);
    check(kind != KL1_PARI_NAMED || kl1_pari_is_name(name, strlen(name)));
    return kl1_pari_variable(name, (kl1_pari_variable_kind) kind);
}

static GEN read_typed(reader *in, long type)
{
    GEN value = read_value(in);

    check(typ(value) == type);
    return value;
}

/* These two leave the words before FIRST to the caller. */
static GEN read_sequence(reader *in, long type, long first)
{
    GEN sequence = cgetg(first + read_count(in), type);

    for (long i = first; i < lg(sequence); i++)
        gel(sequence, i) = read_value(in);
    return sequence;
}

static GEN read_words(reader *in, long type, long first)
{
    GEN words = cgetg(first + read_count(in), type);

    for (long i = first; i < lg(words); i++)
        words[i] = read_word(in);
    return words;
}

static GEN read_integer(reader *in)
{
    long sign = read_sign(in), count = read_count(in);

    if (count == 0)
        return gen_0;
    GEN integer = cgetipos(count + 2);

    for (long i = 0; i < count; i++)
        *int_W(integer, i) = read_word(in);
    check(*int_MSW(integer) != 0);
    setsigne(integer, sign);
    return integer;
}

static GEN read_real(reader *in)
{
    long sign = read_sign(in), exponent = read_word(in);
    GEN real = read_words(in, t_REAL, 2);

    check(exponent > -(long) HIGHEXPOBIT && exponent < (long) HIGHEXPOBIT);
    check(lg(real) == 2 || (real[2] & HIGHBIT));
    real[1] = evalsigne(lg(real) == 2 ? 0 : sign) | evalexpo(exponent);
    return real;
}

/* A part of a complex or quadratic number. */
static GEN read_scalar(reader *in)
{
    GEN part = read_value(in);

    check(is_const_t(typ(part)) && typ(part) != t_COMPLEX && typ(part) != t_QUAD);
    return part;
}

static long read_valuation(reader *in)
{
    long valuation = read_word(in);

    check(valuation >= -(long) HIGHVALPBIT && valuation < (long) HIGHVALPBIT);
    return valuation;
}

static GEN read_padic(reader *in)
{
    long valuation = read_valuation(in), digits = read_word(in);
    GEN prime = read_typed(in, t_INT), power = read_typed(in, t_INT), unit = read_typed(in, t_INT);

    check(cmpis(prime, 1) > 0);
    if (!signe(unit))
        return zeropadic(prime, valuation);
    check(digits > 0 && digits <= expi(power) / expi(prime));
    check(equalii(power, powiu(prime, (ulong) digits)) && signe(unit) > 0 &&
          cmpii(unit, power) < 0 && !dvdii(unit, prime));
    GEN number = cgetg(5, t_PADIC);

    number[1] = evalprecp(digits) | evalvalp(valuation);
    gel(number, 2) = prime;
    gel(number, 3) = power;
    gel(number, 4) = unit;
    return number;
}

static GEN read_quadratic(reader *in)
{
    GEN minimal = read_typed(in, t_POL), a = read_scalar(in), b = read_scalar(in);

    check(degpol(minimal) == 2 && RgX_is_ZX(minimal) && ZX_is_monic(minimal));
    check(isintzero(gel(minimal, 3)) || isintm1(gel(minimal, 3)));
    return mkquad(minimal, a, b);
}

static GEN read_reduced_polynomial(reader *in, long variable, GEN prime)
{
    GEN polynomial = read_sequence(in, t_POL, 2);

    polynomial[1] = evalvarn(variable);
    check(RgX_is_ZX(polynomial));
    return FpX_red(polynomial, prime);
}

static GEN read_field_element(reader *in)
{
    long variable = read_variable(in);
    GEN prime = read_typed(in, t_INT);

    check(signe(prime) > 0 && (kl1_decodes_from_worker(in->decoder) || BPSW_psp(prime)));
    GEN modulus = read_reduced_polynomial(in, variable, prime);
    GEN element = read_reduced_polynomial(in, variable, prime);

    check(degpol(modulus) > 0 && degpol(element) < degpol(modulus));
    return Fq_to_FF(element, ffgen(FpX_to_mod(modulus, prime), variable));
}

/* Whether PART may stand inside a value whose main variable is VARIABLE. */
static bool is_inferior(GEN part, long variable)
{
    long order = varncmp(gvar(part), variable);

    return order > 0 || (order == 0 && typ(part) == t_POLMOD);
}

static bool has_inferior_coefficients(GEN value)
{
    for (long i = 2; i < lg(value); i++)
        if (!is_inferior(gel(value, i), varn(value)))
            return false;
    return true;
}

static GEN read_polynomial(reader *in)
{
    long variable = read_variable(in);
    GEN polynomial = read_sequence(in, t_POL, 2);

    polynomial[1] = evalvarn(variable);
    if (has_inferior_coefficients(polynomial))
        return normalizepol(polynomial);
    const pari_sp start = avma;
    GEN sum = gen_0;

    in->reorderings++;
    for (long i = lg(polynomial) - 1; i >= 2; i--)
        sum = gerepileupto(start, gadd(gmul(sum, pol_x(variable)), gel(polynomial, i)));
    return sum;
}

static GEN read_series(reader *in)
{
    long variable = read_variable(in), valuation = read_valuation(in);
    GEN series = read_sequence(in, t_SER, 2);

    series[1] = evalvarn(variable) | evalvalser(valuation);
    check_priorities(has_inferior_coefficients(series));
    return normalizeser(series);
}

static GEN read_polmod(reader *in)
{
    size_t reorderings = in->reorderings;
    GEN modulus = read_value(in), residue = read_value(in);

    check_priorities(in->reorderings == reorderings);
    check(typ(modulus) == t_POL && signe(modulus) && typ(residue) <= t_RFRAC);
    check_priorities(varncmp(gvar(residue), varn(modulus)) >= 0);
    return gmodulo(residue, modulus);
}

static GEN read_quotient(reader *in)
{
    size_t reorderings = in->reorderings;
    GEN top = read_value(in), bottom = read_value(in);

    check(typ(top) <= t_RFRAC && typ(bottom) <= t_RFRAC);
    /* Dividing again would round inexact coefficients. */
    if (in->reorderings == reorderings && typ(top) <= t_POL && typ(bottom) == t_POL &&
        signe(bottom) && degpol(bottom) > 0 && varncmp(gvar(top), varn(bottom)) >= 0)
        return mkrfrac(top, bottom);
    return gdiv(top, bottom);
}

static GEN read_matrix(reader *in)
{
    GEN matrix = read_sequence(in, t_MAT, 1);

    for (long i = 1; i < lg(matrix); i++)
        check(typ(gel(matrix, i)) == t_COL && lg(gel(matrix, i)) == lg(gel(matrix, 1)));
    return matrix;
}

static GEN read_form(reader *in)
{
    GEN a = read_typed(in, t_INT), b = read_typed(in, t_INT), c = read_typed(in, t_INT);

    return Qfb0(a, b, c);
}

static GEN read_error(reader *in)
{
    GEN message = strtoGENstr(read_text(in)), error = cgetg(3, t_ERROR);

    error[1] = e_MISC;
    gel(error, 2) = message;
    return error;
}

static GEN read_contents(reader *in, long code)
{
    GEN first;

    switch (code) {
    case KL1_FLAT_INT:
        return read_integer(in);
    case KL1_FLAT_REAL:
        return read_real(in);
    case KL1_FLAT_INTMOD:
        first = read_typed(in, t_INT);
        check(signe(first) > 0);
        return mkintmod(modii(read_typed(in, t_INT), first), first);
    case KL1_FLAT_FRAC:
        first = read_typed(in, t_INT);
        return gdiv(first, read_typed(in, t_INT));
    case KL1_FLAT_FFELT:
        return read_field_element(in);
    case KL1_FLAT_COMPLEX:
        first = read_scalar(in);
        return mkcomplex(first, read_scalar(in));
    case KL1_FLAT_PADIC:
        return read_padic(in);
    case KL1_FLAT_QUAD:
        return read_quadratic(in);
    case KL1_FLAT_POLMOD:
        return read_polmod(in);
    case KL1_FLAT_POL:
        return read_polynomial(in);
    case KL1_FLAT_SER:
        return read_series(in);
    case KL1_FLAT_RFRAC:
        return read_quotient(in);
    case KL1_FLAT_QFB:
        return read_form(in);
    case KL1_FLAT_VEC:
    case KL1_FLAT_COL:
        return read_sequence(in, code == KL1_FLAT_VEC ? t_VEC : t_COL, 1);
    case KL1_FLAT_MAT:
        return read_matrix(in);
    case KL1_FLAT_LIST:
        return gtolist(read_sequence(in, t_VEC, 1));
    case KL1_FLAT_MAP:
        return gtomap(read_matrix(in));
    case KL1_FLAT_STR:
        return strtoGENstr(read_text(in));
    case KL1_FLAT_VECSMALL:
        return read_words(in, t_VECSMALL, 1);
    case KL1_FLAT_CLOSURE:
        return kl1_pari_read_closure(read_text(in));
    case KL1_FLAT_ERROR:
        return read_error(in);
    default:
        check(code == KL1_FLAT_INFINITY);
        return read_sign(in) < 0 ? mkmoo() : mkoo();
    }
}

static GEN read_value(reader *in)
{
    kl1_pari_check_depth(++in->depth);
    GEN value = read_contents(in, read_word(in));

    check(!kl1_decode_failed(in->decoder));
    in->depth--;
    return value;
}

/* The heading lists the variables by falling priority, which is the order to make new ones in. */
GEN kl1_pari_decode(kl1_decoder *decoder)
{
    reader in = {.decoder = decoder};

    for (long count = read_count(&in); count > 0; count--)
        read_variable(&in);
    return read_value(&in);
}
