/* flint.c: flint.kl1 in C, with one result that is overwritten each time.
 *
 * Its polynomials are in FLINT's own format: the length, the modulus and the coefficients.
 */
#include <stdio.h>

#include <flint/nmod_poly.h>

#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    nmod_poly_t a, b, result;

    if (argc != 6)
        return EXIT_FAILURE;
    long count = strtol(argv[2], NULL, 10);
    ulong prime = strtoul(argv[3], NULL, 10);

    nmod_poly_init(a, prime);
    nmod_poly_init(b, prime);
    nmod_poly_init(result, prime);
    if (!nmod_poly_set_str(a, argv[4]) || !nmod_poly_set_str(b, argv[5]))
        return EXIT_FAILURE;
    nmod_poly_set(result, a);
    if (strcmp(argv[1], "gcd") == 0)
        while (count-- > 0)
            nmod_poly_gcd(result, a, b);
    else if (strcmp(argv[1], "multiply") == 0)
        while (count-- > 0)
            nmod_poly_mul(result, a, b);
    else
        while (count-- > 0)
            nmod_poly_add(result, result, b);
    flint_printf("%wu\n", nmod_poly_evaluate_nmod(result, 2));
    return EXIT_SUCCESS;
}
