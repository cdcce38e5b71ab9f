/* pari.c: pari.kl1 in C, with each result left on PARI's stack until the next. */
#include <pari/pari.h>

enum { STACK_BYTES = 8 << 20 };

int main(int argc, char **argv)
{
    if (argc != 4)
        return EXIT_FAILURE;
    pari_init(STACK_BYTES, 0);
    GEN a = gp_read_str(argv[2]), b = gp_read_str(argv[3]), gcd = a;
    const pari_sp start = avma;

    for (long count = strtol(argv[1], NULL, 10); count > 0; count--) {
        set_avma(start);
        gcd = ggcd(a, b);
    }
    pari_printf("%Ps\n", simplify(gcd));
    return EXIT_SUCCESS;
}
