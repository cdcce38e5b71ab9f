/* heap.c: allocation, and the choice of when and how much to collect. */
#include "runtime/base/clock.h"
#include "runtime/core/internal.h"

#include <string.h>

enum {
    /* Half a megabyte: with the postponement, it still fits a second-level cache. */
    NURSERY_WORDS = 1 << 16,
    /* While much survives, the nursery grows: to this, or to a share of a large heap. */
    GROWN_NURSERY_WORDS = 1 << 19,
    GROWN_NURSERY_SHARE = 16,
    /* It doubles if more than one word in the first is copied, and halves below the second. */
    GROWING_RATIO = 8,
    SHRINKING_RATIO = 32,
    /* With less than this share of it left, a collection is near. */
    EARLY_SHARE = 16,
    /* Under a deep stack it may hold this many bytes for each byte of stack. */
    NURSERY_PER_STACK = 8,
    LEAST_OLD_WORDS = 1 << 18,
    /* Outside memory is reused while it is still in a cache.  The limit follows the same ratios,
     * and spans many objects, or else malloc would give large blocks back to the kernel. */
    LEAST_YOUNG_OUTSIDE_BYTES = 64 << 10,
    MOST_YOUNG_OUTSIDE_BYTES = 2 << 20,
    LEAST_OUTSIDE_OBJECTS = 64,
    LEAST_OLD_OUTSIDE_BYTES = 16 << 20,
    /* Compiled code allocates without a test, past the limit by less than this share. */
    UNTESTED_SHARE = 8,
    /* While major collections are the cheaper kind, one in this many is minor, to check. */
    MINOR_PROBE_PERIOD = 64,
    STRESS_NURSERY_WORDS = 16,
    STRESS_MAJOR_PERIOD = 4,
    POISON_BYTE = 0xf9 /* read as a term, a reference to nowhere */
};

static const double default_growth_ratio = 0.4;

kl1_heap_statistics kl1_heap_counts;
uintptr_t kl1_nursery_limit;

static kl1_heap_options options;
static size_t nursery_words = NURSERY_WORDS;
static size_t live_words, promoted_words; /* by the last major and the last minor collection */
static size_t old_limit_words, old_outside_limit = LEAST_OLD_OUTSIDE_BYTES;
static size_t young_outside_limit = LEAST_YOUNG_OUTSIDE_BYTES;
static size_t young_outside_bytes, young_outside_count, old_outside_bytes, words_since_major;
static bool is_postponed, major_is_requested;
static kl1_root *requests; /* the list of variables that wait for a collection */

#define NURSERY ((kl1_term *) kl1_machine.nursery)

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t young_words(void)
{
    return (size_t) (kl1_machine.top - NURSERY);
}

static size_t old_words(void)
{
    return (size_t) (kl1_old_space.top - kl1_old_space.start);
}

size_t kl1_heap_words_in_use(void)
{
    return young_words() + old_words();
}

void kl1_each_heap_region(void (*visit)(const void *start, size_t bytes))
{
    visit(kl1_old_space.start, old_words() * sizeof(kl1_term));
    visit(NURSERY, young_words() * sizeof(kl1_term));
}

size_t kl1_heap_ceiling_words(void)
{
    return options.maximum_words ? smaller(options.maximum_words, kl1_space_words)
                                 : kl1_space_words;
}

static void open_nursery(void)
{
    kl1_machine.top = NURSERY;
    kl1_nursery_limit =
        (uintptr_t) (NURSERY + (options.stress ? STRESS_NURSERY_WORDS : nursery_words));
    young_outside_bytes = young_outside_count = 0;
    is_postponed = false;
}

static void set_old_limit(void)
{
    double grown = (double) live_words / options.growth_ratio;
    size_t wanted = grown < (double) kl1_space_words ? (size_t) grown : kl1_space_words;

    old_limit_words = larger(larger(wanted, live_words + LEAST_OLD_WORDS), options.initial_words);
    if (options.maximum_words)
        old_limit_words = smaller(old_limit_words, options.maximum_words + live_words / 4);
}

void kl1_heap_start(const kl1_heap_options *given)
{
    options = *given;
    if (options.growth_ratio <= 0)
        options.growth_ratio = default_growth_ratio;
    kl1_reserve_spaces();
    open_nursery();
    set_old_limit();
}

static _Noreturn void exhausted(size_t words)
{
    if (options.maximum_words && words > options.maximum_words)
        kl1_fatal("the heap needs more than the %zu words that -H allows", options.maximum_words);
    kl1_fatal("out of memory: the heap needs %zu MB or more, which is beyond this process "
              "(-H sets a lower ceiling)",
              words / (1024 * 1024 / sizeof(kl1_term)));
}

kl1_term *kl1_allocate(size_t words)
{
    if (kl1_unlikely(words > NURSERY_WORDS || (uintptr_t) kl1_machine.top > kl1_nursery_limit)) {
        size_t room = kl1_space_words - kl1_space_words / UNTESTED_SHARE;

        if (options.maximum_words && words > larger(options.maximum_words, NURSERY_WORDS))
            exhausted(words);
        if (words > room || young_words() > room - words)
            exhausted(larger(words, room));
    }
    return kl1_take(words);
}

void kl1_add_outside_bytes(size_t bytes)
{
    young_outside_bytes += bytes;
    young_outside_count += bytes > 0;
    if (young_outside_bytes > young_outside_limit)
        kl1_interrupt();
}

void kl1_request_collection(kl1_term done)
{
    if (!requests)
        requests = kl1_root_new(KL1_NIL);
    if (done != KL1_NONE)
        kl1_root_set(requests, kl1_cons(done, kl1_root_get(requests)));
    major_is_requested = true;
    kl1_interrupt();
}

static void answer_requests(void)
{
    kl1_term waiting = kl1_root_get(requests);

    major_is_requested = false;
    kl1_root_set(requests, KL1_NIL);
    for (; waiting != KL1_NIL; waiting = kl1_tail(waiting))
        kl1_unify(kl1_head(waiting), kl1_small(larger(old_words(), 1)));
}

static bool is_urgent(void)
{
    return major_is_requested || young_outside_bytes > young_outside_limit;
}

bool kl1_collection_is_due(void)
{
    return (uintptr_t) kl1_machine.top > kl1_nursery_limit || is_urgent();
}

bool kl1_collection_is_near(void)
{
    return young_words() >= nursery_words - nursery_words / EARLY_SHARE;
}

/* What a producer has just made is garbage once its consumers have run, so they get room
 * to run first.  Once between collections. */
bool kl1_postpone_collection(void)
{
    if (is_postponed || is_urgent() || options.stress)
        return false;
    is_postponed = true;
    kl1_nursery_limit = (uintptr_t) (kl1_machine.top + 2 * nursery_words);
    return true;
}

/* Put off until the nursery first fills, so that a short run makes none of these system calls. */
static void prepare_for_growth(void)
{
    static bool is_prepared;

    if (is_prepared)
        return;
    is_prepared = true;
    kl1_prefer_huge_pages();
    kl1_deepen_stack();
}

/* A collection would first turn the whole stack into goals, and then copy them. */
bool kl1_extend_nursery(void)
{
    size_t stack_words = kl1_stack_depth() / sizeof(kl1_term);

    prepare_for_growth();
    if (options.stress || young_words() > NURSERY_PER_STACK * stack_words ||
        young_words() > kl1_heap_ceiling_words() / 4)
        return false;
    kl1_nursery_limit = (uintptr_t) (kl1_machine.top + stack_words);
    return true;
}

static void resize_nursery(void)
{
    size_t copied_words = kl1_heap_counts.major_collections > 0
                              ? smaller(live_words, promoted_words)
                              : promoted_words;
    size_t most = smaller(larger(GROWN_NURSERY_WORDS, old_words() / GROWN_NURSERY_SHARE),
                          kl1_heap_ceiling_words() / GROWN_NURSERY_SHARE);

    if (copied_words > young_words() / GROWING_RATIO && kl1_collection_is_near())
        nursery_words *= 2;
    else if (copied_words < young_words() / SHRINKING_RATIO)
        nursery_words /= 2;
    nursery_words = larger(smaller(nursery_words, most), NURSERY_WORDS);
}

/* A collection raises this by what it copies, and by the outside memory that it promotes. */
static size_t kept_bytes(void)
{
    return kl1_heap_counts.copied_words * sizeof(kl1_term) + old_outside_bytes;
}

static void resize_outside_limit(size_t promoted_bytes)
{
    if (young_outside_bytes <= young_outside_limit)
        return;
    const size_t object_bytes = young_outside_bytes / young_outside_count;

    if (promoted_bytes > young_outside_bytes / GROWING_RATIO)
        young_outside_limit *= 2;
    else if (promoted_bytes < young_outside_bytes / SHRINKING_RATIO)
        young_outside_limit /= 2;
    young_outside_limit = larger(young_outside_limit, LEAST_OUTSIDE_OBJECTS * object_bytes);
    young_outside_limit =
        larger(smaller(young_outside_limit, MOST_YOUNG_OUTSIDE_BYTES), LEAST_YOUNG_OUTSIDE_BYTES);
}

static bool wants_major(void)
{
    uint64_t count = kl1_heap_counts.minor_collections + kl1_heap_counts.major_collections;

    if (major_is_requested || old_outside_bytes > old_outside_limit ||
        old_words() > smaller(old_limit_words, kl1_memory_budget_words()))
        return true;
    if (options.stress) /* often, but at a cost in proportion to the allocation */
        return count % STRESS_MAJOR_PERIOD == 0 && words_since_major > live_words / 16;
    /* A dead stream whose start is old survives a minor collection whole. */
    return live_words < promoted_words && count % MINOR_PROBE_PERIOD != 0;
}

static void poison(kl1_term *start, size_t words)
{
    if (options.stress)
        memset(start, POISON_BYTE, words * sizeof(kl1_term));
}

static void collect_minor(void)
{
    size_t before = old_words();

    kl1_copy_live_data(false);
    old_outside_bytes = kl1_sweep_objects(false);
    promoted_words = old_words() - before;
    kl1_heap_counts.copied_words += promoted_words;
    kl1_heap_counts.minor_collections++;
}

static void collect_major(void)
{
    kl1_space emptied = kl1_old_space;

    kl1_copy_live_data(true);
    old_outside_bytes = kl1_sweep_objects(true);
    poison(emptied.start, (size_t) (emptied.top - emptied.start));
    kl1_release_pages(emptied.start + LEAST_OLD_WORDS, emptied.top);
    live_words = old_words();
    if (live_words > LEAST_OLD_WORDS)
        kl1_release_stack();
    if (live_words > kl1_memory_budget_words() / 8 * 7 ||
        (options.maximum_words && live_words > options.maximum_words))
        exhausted(live_words);
    set_old_limit();
    old_outside_limit = 2 * old_outside_bytes + LEAST_OLD_OUTSIDE_BYTES + live_words;
    words_since_major = 0;
    kl1_heap_counts.copied_words += live_words;
    kl1_heap_counts.major_collections++;
}

void kl1_collect(void)
{
    double start = kl1_seconds();
    size_t budget_words = kl1_memory_budget_words();

    prepare_for_growth();
    /* A collection may need as much again as is in use. */
    if (kl1_heap_words_in_use() >
        (young_words() > budget_words / 8 ? budget_words : kl1_space_words))
        exhausted(kl1_heap_words_in_use());
    if (young_words() > 4 * nursery_words)
        kl1_release_stack();
    kl1_count_outside_bytes();
    kl1_heap_counts.allocated_words += young_words();
    words_since_major += young_words();
    const size_t kept_before = kept_bytes();

    if (wants_major())
        collect_major();
    else
        collect_minor();
    resize_outside_limit(larger(kept_bytes(), kept_before) - kept_before);
    poison(NURSERY, young_words());
    resize_nursery();
    kl1_release_pages(NURSERY + 4 * nursery_words, kl1_machine.top);
    open_nursery();
    kl1_heap_counts.seconds += kl1_seconds() - start;
    if (major_is_requested)
        answer_requests();
}
