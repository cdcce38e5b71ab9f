/* shuffle.c: a seeded choice of goals and clauses, to expose programs that depend on order. */
#include "runtime/core/pool.h"

static uint64_t state;

/* SplitMix64. */
static size_t choose(size_t count)
{
    uint64_t mixed = state += UINT64_C(0x9e3779b97f4a7c15);

    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return (mixed ^ mixed >> 31) % count;
}

unsigned kl1_shuffle_choice(unsigned count)
{
    return (unsigned) choose(count);
}

void kl1_start_shuffle(uint64_t seed)
{
    static const kl1_stepper unobserved = {0};

    state = seed;
    kl1_machine.shuffling = true;
    if (!kl1_machine.stepping)
        kl1_set_stepper(&unobserved);
}
