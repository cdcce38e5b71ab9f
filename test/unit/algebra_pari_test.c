/* algebra_pari_test.c: the algebra classes agree with PARI, which shares no code with them.
 *
 * Both read the same random text.  GP is then given what we print as the outputs r, s and t, and
 * judges a claim about them.  It also says whether there should have been an error.
 */
#include "algebra/classes/matrix.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/invocation.h"
#include "test/unit/support/random.h"
#include "test/unit/support/random_elements.h"
#include "test/unit/support/rings.h"

#include <check.h>
#include <pari/pari.h>
#include <string.h>

enum { ROUNDS = 6, NUMBER_ROUNDS = 60, PARI_STACK_BYTES = 64 << 20 };

/* In GP, every value is lifted to Z or Q.  n is the modulus or 0, and E compares in the ring. */
static const char definitions[] =
    "[x, y, z]\n"
    "K(e) = if (n, e * Mod(1, n), e)\n"
    "B(e) = foreach ([x, y, z], w, e = subst(e, w, 0) + w * (subst(e, w, 1) - subst(e, w, 0))); e\n"
    "N(e) = simplify(liftall(K(if (boolean, B(e), e))))\n"
    "E(e, f) = N(liftall(e) - liftall(f)) == 0\n"
    "M(e) = matrix(#e, #e[1], i, j, e[i][j])\n"
    "deg(e, w) = if (N(e) == 0, -1, poldegree(N(e), w))\n"
    "constant(e) = #variables(simplify(e)) == 0\n"
    "terms(e) = my(L = List()); for (i = 0, deg(e, x), my(f = polcoef(N(e), i, x));"
    "  for (j = 0, deg(f, y), my(g = polcoef(f, j, y)); for (k = 0, deg(g, z),"
    "    if (polcoef(g, k, z), listput(L, [simplify(polcoef(g, k, z)), [i, j, k]])))));"
    "  vecsort(Vec(L), u -> key(u[2]), 4)\n"
    "key(e) = [e, concat(vecsum(e), e), concat(vecsum(e), -Vecrev(e))][order + 1]\n"
    "lead(e) = if (N(e) == 0, 0, terms(e)[1][1])\n"
    "monomial(e) = x^e[1] * y^e[2] * z^e[3]\n"
    "unit(e) = constant(N(e)) && if (n, gcd(N(e), n) == 1, if (field, e != 0, abs(N(e)) == 1))\n"
    "divisor(e) = !boolean && N(e) != 0 && (!n || unit(lead(e)))\n"
    "associate(e, f) = if (N(liftall(f)) == 0, e == 0, f = liftall(f);"
    "  if (field, E(e * lead(f), f * lead(e)) && lead(e) == 1, e == f * sign(lead(f))))\n"
    "expand(e) = prod(i = 1, #e, e[i][1]^e[i][2])\n"
    "integral(e) = field || (denominator(e, 1) == 1 && type(simplify(e)) != \"t_RFRAC\")\n"
    "divides(e, f) = my(q = simplify(K(f) / K(e))); integral(q) && constant(denominator(q, x)) && "
    "  constant(denominator(q, y)) && constant(denominator(q, z))\n"
    "factors(e) = select(u -> !constant(liftall(u[1])), Vec(factor(K(e))~))\n"
    "sylvester(e, f, w) = if (N(e) * N(f) == 0, 0, polresultant(N(e), N(f), w))\n"
    "least_log(e, g) = for (k = 0, n, if (Mod(g, n)^k == e, return([k]))); []\n";

/* INPUTS has a letter for the object and for each input: the GP variable that holds it, or X and Y
 * for those names.  The claim is made in the rings where WHERE holds.  The call must succeed if
 * DEFINED holds, and fail if not. */
typedef struct {
    const char *name, *inputs, *where, *defined, *claim;
} claim;

/* a, b and c are elements, u is a*c and v is b*c^2; d is linear and p a number; the
 * integers k, j and h are small, middling and large. */
static const claim element_claims[] = {
    {"+", "ab", "1", "1", "E(r, a + b) && r == N(r)"},
    {"-", "ab", "1", "1", "E(r, a - b) && r == N(r)"},
    {"*", "ab", "1", "1", "E(r, a * b) && r == N(r)"},
    {"-", "ha", "1", "1", "E(r, h - a)"},
    {"*", "ap", "1", "1", "E(r, a * p)"},
    {"^", "ak", "1", "1", "E(r, a^k)"},
    {"^", "dj", "n && n < 99 && vars", "1", "r == N(K(N(d))^j)"},
    {"^", "ah", "n && !vars", "1", "E(r, K(a)^h)"},
    {"=", "ab", "1", "1", "r == E(a, b)"},
    {":", "ab", "1", "1", "my(d = N(a) - N(b)); local(n = 0); sign(r) == sign(lead(d))"},
    {"/", "ab", "!vars", "unit(b)", "E(r * b, a)"},
    {"inverse", "a", "1", "unit(a)", "E(r * a, 1)"},
    {"floor", "a", "!vars && !n", "1", "r == floor(a)"},
    {"denominator", "a", "!vars && !n", "1", "r == denominator(a)"},
    {"symmetric_lift", "a", "n", "1", "r == centerlift(K(N(a)))"},
    {"order", "a", "n && !vars", "unit(a)", "r == znorder(K(a))"},
    {"log", "ab", "n && n < 99 && !vars", "unit(b)", "r == least_log(a, b)"},
    {"degree", "u", "vars", "1", "r == vecmax(concat(-1, [vecsum(e[2]) | e <- terms(u)]))"},
    {"degree", "uY", "vars > 1", "1", "r == deg(u, y)"},
    {"terms", "u", "vars == 3", "1", "r == terms(u)"},
    {"term_count", "u", "vars", "1", "r == #terms(u)"},
    {"coefficients", "u", "vars == 1", "1", "r == if (N(u), Vecrev(N(u)), [])"},
    {"coefficients", "uY", "vars > 1", "1",
     "r == vector(deg(u, y) + 1, i, polcoef(N(u), i - 1, y))"},
    {"coefficient", "uXk", "vars", "1", "r == polcoef(N(u), k, x)"},
    {"leading_term", "u", "vars", "1", "r == if (N(u), lead(u) * monomial(terms(u)[1][2]))"},
    {"content", "u", "vars", "1", "r == if (n, lead(u), content(N(u), 1) * sign(lead(u)))"},
    {"monic", "u", "vars", "N(u) == 0 || if (n, unit(lead(u)), integral(u / lead(u)))",
     "E(r * lead(u), u)"},
    {"evaluate", "up", "vars == 1", "1", "r == N(subst(u, x, p))"},
    {"substitute", "aXb", "vars", "1", "r == N(subst(N(a), x, b))"},
    {"substitute", "aYp", "vars > 1", "1", "r == N(subst(N(a), y, p))"},
    {"derivative", "uX", "vars", "!boolean", "r == N(deriv(u, x))"},
    {"divide", "vb", "vars", "divisor(b)", "s == 0 && E(r, c^2)"},
    {"divide", "ub", "vars", "divisor(b)", "E(r * b + s, u)"},
    {"%", "ub", "vars == 1 && (n || field)", "divisor(b)",
     "E(r, if (deg(b, x), K(N(u)) % K(N(b))))"},
    {"exact_quotient", "uc", "vars && !boolean", "divisor(c)", "E(r[1], a)"},
    {"exact_quotient", "ub", "vars && !n", "b != 0", "#r == divides(b, u)"},
    {"pseudo_remainder", "ubX", "vars", "!boolean && N(b) != 0",
     "my(d = deg(b, x), e = polcoef(N(b), d, x)^max(deg(u, x) - d + 1, 0));"
     "E(r, if (d, simplify((e * N(u)) % N(b))))"},
    {"gcd", "uv", "vars == 1 || (vars && !field)", "domain", "associate(r, gcd(K(N(u)), K(N(v))))"},
    {"gcd", "uv", "vars == 3 && field", "1",
     "if (r, lead(r) == 1 && divides(r, u) && divides(r, v) && divides(c, r), N(u) == 0)"},
    {"extended_gcd", "uv", "vars", "vars == 1 && field",
     "E(r, s * u + t * v) && associate(r, gcd(K(N(u)), K(N(v))))"},
    {"resultant", "ab", "vars == 1", "domain", "r == N(sylvester(a, b, x))"},
    {"resultant", "abY", "vars > 1", "domain", "r == N(sylvester(a, b, y))"},
    {"powmod", "ahb", "vars", "vars == 1 && n && divisor(b)",
     "E(r, if (deg(b, x), Mod(K(N(a)), K(N(b)))^h))"},
    {"factor", "v", "vars == 1", "domain",
     "E(r * expand(s), v) && (constant(N(v)) || #s == #factors(N(v))) && "
     "vecprod([polisirreducible(K(e[1])) | e <- s])"},
    {"factor", "v", "vars > 1", "domain",
     "E(r * expand(s), v) && (n || constant(v) || #s == #factors(v))"},
    {"squarefree", "v", "vars", "domain",
     "E(r * expand(s), v) && #Set([e[2] | e <- s]) == #s && "
     "(vars > 1 || !#s || issquarefree(K(vecprod([e[1] | e <- s]))))"},
    {"roots", "u", "vars == 1", "domain && N(u) != 0",
     "r == if (constant(N(u)), [], vecsort(if (n, Vec(lift(polrootsmod(N(u), n))),"
     "select(integral, Vec(nfroots(, N(u)))))))"},
};

/* a and b are square, and c has as many rows; k is small, and p is an element. */
static const claim matrix_claims[] = {
    {"+", "ab", "1", "1", "E(M(r), M(a) + M(b))"},
    {"*", "ac", "1", "1", "M(r) == N(M(a) * M(c))"},
    {"-", "pa", "1", "1", "E(M(r), p - M(a))"},
    {"*", "pc", "1", "1", "E(M(r), p * M(c))"},
    {"^", "ak", "vars < 2", "1", "E(M(r), M(a)^k)"},
    {"/", "ab", "1", "unit(matdet(M(b)))", "E(M(r) * M(b), M(a))"},
    {"transpose", "c", "1", "1", "E(M(r), M(c)~)"},
    {"trace", "a", "1", "1", "E(r, trace(M(a)))"},
    {"determinant", "a", "1", "1", "r == N(matdet(M(a)))"},
    {"adjugate", "a", "1", "1", "M(r) == N(matadjoint(M(a)))"},
    {"inverse", "a", "1", "unit(matdet(M(a)))", "E(M(r) * M(a), matid(#a))"},
    {"rank", "c", "vars < 2 || !n || !domain", "domain", "r == matrank(K(N(M(c))))"},
    {"rank", "a", "domain", "1", "(r == #a) == (N(matdet(M(a))) != 0)"},
};

/* o is the object; a and b are integers, h one that is quick to factor, and m a small modulus. */
static const claim integer_claims[] = {
    {"is_prime", "oa", "1", "1", "r == isprime(a)"},
    {"next_prime", "oa", "1", "1", "r == nextprime(a + 1)"},
    {"factor", "oh", "1", "h != 0", "r == [Vec(e) | e <- Vec(factor(h)~)]"},
    {"gcd", "oab", "1", "1", "r == gcd(a, b)"},
    {"extended_gcd", "oab", "1", "1", "r == gcd(a, b) && r == s * a + t * b"},
    {"powmod", "oabm", "1", "b >= 0 || gcd(a, m) == 1", "r == lift(Mod(a, m)^b)"},
    {"square_root", "oa", "1", "a >= 0", "r == sqrtint(a)"},
    {"primitive_root", "om", "1", "isprime(m)", "r == lift(znprimroot(m))"},
    {"order", "oah", "h > 1", "gcd(a, h) == 1", "r == znorder(Mod(a, h))"},
    {"log", "oabm", "1", "gcd(b, m) == 1", "local(n = m); r == least_log(a, b)"},
};

static kl1_term inputs[128]; /* by letter */
static kl1_text history;     /* the assignments of this round */

static bool gp_holds(const char *code)
{
    pari_sp top = avma;
    volatile bool holds = false;

    pari_CATCH(CATCH_ALL)
    {
        ck_abort_msg("GP: %s\nin %s\nafter %s", pari_err2str(pari_err_last()), code, history.bytes);
    }
    pari_TRY
    {
        holds = !gequal0(gp_read_str(code));
    }
    pari_ENDCATCH;
    set_avma(top);
    return holds;
}

static void assign(char letter, const char *text)
{
    size_t start = history.length;

    kl1_text_printf(&history, "%c = %s; ", letter, text);
    gp_holds(history.bytes + start);
}

/* Gives the variable its value here and in GP, and empties TEXT. */
static void define(char letter, kl1_ring *ring, kl1_text *text)
{
    inputs[(int) letter] = text->bytes[0] == '[' ? kl1_make_matrix(ring, string_of(text->bytes))
                                                 : element_of(ring, text->bytes);
    assign(letter, text->bytes);
    kl1_text_free(text);
}

static void define_integer(char letter, const char *format, unsigned value)
{
    kl1_text text = {0};

    kl1_text_printf(&text, format, value);
    define(letter, kl1_integer_ring(), &text);
}

/* Lists and structures become vectors, and so does `abnormal`. */
static void write_for_gp(kl1_text *out, kl1_term term)
{
    if (kl1_is_small(term)) {
        kl1_text_printf(out, "%lld", (long long) kl1_small_value(term));
    } else if (kl1_is_object(term)) {
        kl1_object_of(term)->type->print(kl1_object_of(term), out, KL1_STYLE_PRINT);
    } else if (term == kl1_atom("true") || term == kl1_atom("false")) {
        kl1_text_putc(out, term == kl1_atom("true") ? '1' : '0');
    } else {
        if (kl1_is_struct(term))
            term = kl1_list(&kl1_arg(term, 0), kl1_functor_of(term)->arity);
        kl1_text_putc(out, '[');
        for (bool is_first = true; kl1_is_list(term); is_first = false) {
            kl1_text_puts(out, is_first ? "" : ",");
            write_for_gp(out, kl1_take_first(&term));
        }
        kl1_text_putc(out, ']');
    }
}

static void check_claim(const claim *row)
{
    size_t count = strlen(row->inputs) - 1;
    invocation call = {.op = (kl1_operator) row->name[0], .self = inputs[(int) row->inputs[0]]};

    if (!gp_holds(row->where))
        return;
    if (row->name[1]) {
        call.method = find_method(call.self, row->name, count);
        ck_assert_msg(call.method, "no method %s", row->name);
    }
    for (size_t i = 0; i < count; i++)
        call.args[i] = inputs[(int) row->inputs[i + 1]];
    const char *error = error_of(invoke, &call);
    size_t length = history.length;

    ck_assert_msg(gp_holds(row->defined) == !error, "%s %s gave %s after %s", row->name,
                  row->inputs, error ? error : "no error", history.bytes);
    for (size_t i = 0; !error && i < (call.method ? strlen(call.method->modes) - count : 1); i++) {
        kl1_text output = {0};

        write_for_gp(&output, call.args[count + i]);
        assign("rst"[i], output.bytes);
        kl1_text_free(&output);
    }
    ck_assert_msg(error || gp_holds(row->claim), "%s %s is wrong after %.3000s", row->name,
                  row->inputs, history.bytes);
    history.length = length;
}

static void check_claims(const claim *rows, size_t count)
{
    inputs['X'] = kl1_atom("x");
    inputs['Y'] = kl1_atom("y");
    for (size_t i = 0; i < count; i++) {
        kl1_term kept = survive_collection(kl1_list(inputs, COUNT(inputs)));

        for (size_t letter = 0; letter < COUNT(inputs); letter++)
            inputs[letter] = kl1_take_first(&kept);
        check_claim(&rows[i]);
    }
    memset(inputs, 0, sizeof inputs);
}

static void start_round(const kl1_ring *ring)
{
    kl1_text_free(&history);
    kl1_text_printf(&history, "vars = %ld; order = %d; boolean = %d; n = %s; ",
                    ring->variable_count, (int) ring->order, ring->shape == KL1_BOOLEANS,
                    kl1_show(kl1_integer_from_fmpz(ring->modulus)));
    kl1_text_printf(&history, "domain = !boolean && (!n || isprime(n)); field = domain && %d; ",
                    ring->coefficients->kind != KL1_FMPZ);
    gp_holds(history.bytes);
    define_integer('k', "%u", random_below(4));
}

static void define_elements(kl1_ring *ring)
{
    kl1_text parts[3] = {{0}}, text = {0};

    for (int i = 0; i < 3; i++)
        write_random_element(&parts[i], ring, 4);
    kl1_text_printf(&text, "%s*%s", parts[0].bytes, parts[2].bytes);
    define('u', ring, &text);
    kl1_text_printf(&text, "%s*%s^2", parts[1].bytes, parts[2].bytes);
    define('v', ring, &text);
    for (int i = 0; i < 3; i++)
        define("abc"[i], ring, &parts[i]);
    write_random_element(&text, ring->coefficients, 1);
    define('p', ring->coefficients, &text);
    define_integer('h', "2^70+%u", random_below(1000));
    define_integer('j', "%u", 256 + random_below(300));
    kl1_text_printf(&text, ring->variable_count ? "%u*x + 3" : "%u", random_below(7));
    define('d', ring, &text);
}

START_TEST(elements_agree)
{
    kl1_ring *ring = sample_ring(_i);

    seed_algebra_test(_i);
    for (int round = 0; round < ROUNDS; round++) {
        start_round(ring);
        define_elements(ring);
        check_claims(element_claims, COUNT(element_claims));
    }
    kl1_ring_release(ring);
}
END_TEST

/* Random matrices seldom have an inverse, or a low rank.  A product of two may be made to. */
static void write_special_matrix(kl1_text *out, const kl1_ring *ring, bool is_singular)
{
    kl1_text p = {0}, q = {0};

    write_random_element(&p, ring, 2);
    write_random_element(&q, ring, 2);
    kl1_text_printf(out, "[[0,0,1],[%s,%s*%s+%d,0],[1,%s,5]]", p.bytes, p.bytes, q.bytes,
                    !is_singular, q.bytes);
    kl1_text_free(&p);
    kl1_text_free(&q);
}

START_TEST(matrices_agree)
{
    kl1_ring *ring = sample_ring(_i);
    kl1_text text = {0};

    seed_algebra_test(_i);
    for (unsigned round = 0; round < ROUNDS; round++) {
        unsigned size = round < 2 ? 3 : round - 1;

        start_round(ring);
        for (const char *letter = "ab"; *letter; letter++) {
            if (round < 2)
                write_special_matrix(&text, ring, round);
            else
                write_random_matrix(&text, ring, size, size);
            define(*letter, ring, &text);
        }
        write_random_matrix(&text, ring, size, 1 + random_below(4));
        define('c', ring, &text);
        write_random_element(&text, ring, 2);
        define('p', ring, &text);
        check_claims(matrix_claims, COUNT(matrix_claims));
    }
    kl1_ring_release(ring);
}
END_TEST

START_TEST(number_theory_agrees)
{
    kl1_ring *ring = kl1_integer_ring();
    kl1_text text = {0};

    seed_algebra_test(0);
    for (int round = 0; round < NUMBER_ROUNDS; round++) {
        start_round(ring);
        kl1_number_theory_class.constructors->run(NULL, &inputs['o']);
        for (const char *letter = "ab"; *letter; letter++) {
            write_random_element(&text, ring, 3);
            define(*letter, ring, &text);
        }
        define_integer('h', round % 2 ? "%u" : "2^70+%u", random_below(round * round + 1));
        define_integer('m', "%u", 2 + random_below(300));
        check_claims(integer_claims, COUNT(integer_claims));
    }
}
END_TEST

static void start(void)
{
    start_stressed_heap();
    pari_init_opts(PARI_STACK_BYTES, 1 << 16, INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm);
    for (const char *line = definitions, *end; (end = strchr(line, '\n')) != NULL; line = end + 1)
        gp_read_str(stack_sprintf("%.*s", (int) (end - line), line));
}

static void stop(void)
{
    kl1_text_free(&history);
    pari_close_opts(INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm);
    finish_algebra_test();
}

Suite *algebra_pari_suite(void)
{
    Suite *suite = suite_create("algebra against PARI");
    TCase *cases = tcase_create("all");

    tcase_add_checked_fixture(cases, start, stop);
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, elements_agree, 1, SAMPLE_RINGS); /* plain integers are no class */
    tcase_add_loop_test(cases, matrices_agree, 0, SAMPLE_RINGS);
    tcase_add_test(cases, number_theory_agrees);
    suite_add_tcase(suite, cases);
    return suite;
}
