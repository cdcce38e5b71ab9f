/* dof_loop.c: the sequential search of kl1lib/dof_search.kl1, written in C on FLINT.
 *
 * Standard input has p, the root and G, then the polynomial in z on a line of its own.
 */
#include <stdio.h>

#include <flint/flint.h>
#include <flint/nmod.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_poly.h>

#include <stdlib.h>

static ulong read_number(void)
{
    char word[32];

    if (scanf("%31s ", word) != 1)
        exit(EXIT_FAILURE);
    return strtoul(word, NULL, 10);
}

static void read_polynomial(nmod_poly_t out)
{
    nmod_mpoly_ctx_t ring;
    nmod_mpoly_t sparse;
    char *line = NULL;

    nmod_mpoly_ctx_init(ring, 1, ORD_LEX, out->mod.n);
    nmod_mpoly_init(sparse, ring);
    if (scanf("%m[^\n]", &line) != 1 ||
        nmod_mpoly_set_str_pretty(sparse, line, (const char *[]){"z"}, ring) != 0)
        exit(EXIT_FAILURE);
    for (slong i = 0; i < nmod_mpoly_length(sparse, ring); i++)
        nmod_poly_set_coeff_ui(out, nmod_mpoly_get_term_var_exp_si(sparse, i, 0, ring),
                               nmod_mpoly_get_term_coeff_ui(sparse, i, ring));
    nmod_mpoly_clear(sparse, ring);
    nmod_mpoly_ctx_clear(ring);
    free(line);
}

static void print_class(ulong k, const nmod_poly_t factor)
{
    flint_printf("%wu: ", k);
    nmod_poly_print_pretty(factor, "z");
    putchar('\n');
}

int main(void)
{
    ulong p = read_number(), root = read_number(), order = read_number(), power = 1, k = 0;
    nmod_poly_t rest, b, difference, factor;

    nmod_poly_init(rest, p);
    nmod_poly_init(b, p);
    nmod_poly_init(difference, p);
    nmod_poly_init(factor, p);
    read_polynomial(rest);
    ulong a = nmod_pow_ui(root, (p - 1) / order, rest->mod);

    nmod_poly_set_coeff_ui(b, 1, 1);
    nmod_poly_powmod_ui_binexp(b, b, (p - 1) / order, rest);
    for (; nmod_poly_degree(b) > 0; k++, power = nmod_mul(power, a, b->mod)) {
        nmod_poly_set(difference, b);
        difference->coeffs[0] = nmod_sub(b->coeffs[0], power, b->mod);
        nmod_poly_gcd(factor, rest, difference);
        if (nmod_poly_degree(factor) == 0)
            continue;
        print_class(k, factor);
        nmod_poly_div(rest, rest, factor);
        nmod_poly_rem(b, b, rest);
    }
    /* The last class: its logarithm is at most G products away, which is nothing beside gcds. */
    for (; !nmod_poly_is_zero(b) && power != b->coeffs[0]; k++)
        power = nmod_mul(power, a, b->mod);
    if (!nmod_poly_is_zero(b))
        print_class(k, rest);
    return EXIT_SUCCESS;
}
