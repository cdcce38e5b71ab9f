/* random_elements.c: seeded random values of a ring, as text. */
#include "test/unit/support/random_elements.h"

#include "test/unit/support/random.h"

static void write_random_number(kl1_text *out, const kl1_ring *ring)
{
    static const char *const large[] = {"2^60", "2^62", "2^64", "3^50"};
    const char *power = RANDOM_ITEM(large); /* apart, since compilers order arguments differently */

    if (random_below(5) == 0)
        kl1_text_printf(out, "(%s-%u)", power, random_below(3));
    else
        kl1_text_printf(out, "%u", random_below(7));
    if (ring->coefficients->kind == KL1_FMPQ && random_below(3) == 0)
        kl1_text_printf(out, "/%u", 1 + random_below(12));
}

void write_random_element(kl1_text *out, const kl1_ring *ring, unsigned terms)
{
    kl1_text_putc(out, '(');
    for (unsigned left = 1 + random_below(terms); left > 0; left--) {
        kl1_text_puts(out, random_below(2) ? "+" : " - ");
        write_random_number(out, ring);
        for (slong i = 0; i < ring->variable_count && i < 3; i++)
            if (random_below(3))
                kl1_text_printf(out, "*%c^%u", "xyz"[i],
                                random_below(ring->shape == KL1_DENSE ? 5 : 3));
    }
    kl1_text_putc(out, ')');
}

void write_random_matrix(kl1_text *out, const kl1_ring *ring, unsigned rows, unsigned columns)
{
    for (unsigned i = 0; i < rows * columns; i++) {
        kl1_text_puts(out, i == 0 ? "[[" : i % columns == 0 ? "],[" : ",");
        if (random_below(4) == 0)
            kl1_text_putc(out, '0');
        else
            write_random_element(out, ring, 2);
    }
    kl1_text_puts(out, "]]");
}
