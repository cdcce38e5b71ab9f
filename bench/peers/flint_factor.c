/* flint_factor.c: FLINT's own routines, as peers of the commands factor and sqfree.
 *
 * usage: flint_factor factor|sqfree VARIABLE...
 * Reads a polynomial, and prints the answer, then the seconds that the routine alone took.
 */
#include <stdio.h>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

static double factor(const fmpz_mpoly_t f, const char *name, const fmpz_mpoly_ctx_t ring)
{
    fmpz_poly_factor_t found;
    fmpz_poly_t dense;

    fmpz_poly_init(dense);
    fmpz_poly_factor_init(found);
    fmpz_mpoly_get_fmpz_poly(dense, f, 0, ring);
    double start = now();

    fmpz_poly_factor(found, dense);
    double seconds = now() - start;

    fmpz_print(&found->c);
    for (slong i = 0; i < found->num; i++) {
        flint_printf("\n%wd: ", found->exp[i]);
        fmpz_poly_print_pretty(found->p + i, name);
    }
    return seconds;
}

static double sqfree(const fmpz_mpoly_t f, const char **names, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_factor_t found;

    fmpz_mpoly_factor_init(found, ring);
    double start = now();

    if (!fmpz_mpoly_factor_squarefree(found, f, ring))
        exit(EXIT_FAILURE);
    double seconds = now() - start;

    fmpz_print(found->constant);
    for (slong i = 0; i < found->num; i++) {
        flint_printf("\n%wd: ", fmpz_get_si(found->exp + i));
        fmpz_mpoly_print_pretty(found->poly + i, names, ring);
    }
    return seconds;
}

int main(int count, const char **words)
{
    const char **names = words + 2;
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    char *line = NULL;

    if (count < 3 || scanf("%m[^\n]", &line) != 1)
        return EXIT_FAILURE;
    fmpz_mpoly_ctx_init(ring, count - 2, ORD_LEX);
    fmpz_mpoly_init(f, ring);
    if (fmpz_mpoly_set_str_pretty(f, line, names, ring) != 0)
        return EXIT_FAILURE;
    free(line);
    printf("\n%f\n",
           strcmp(words[1], "factor") == 0 ? factor(f, names[0], ring) : sqfree(f, names, ring));
    return EXIT_SUCCESS;
}
