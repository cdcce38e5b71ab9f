/* decoder.c: any bytes decode to a term or are refused, and such a term encodes stably.
 *
 * The input is a bare term, since the fuzzer would never get past a checksum.
 */
#include "test/fuzz/fuzz.h"

#include "algebra/size.h"
#include "runtime/codec/codec.h"
#include "runtime/codec/envelope.h"
#include "runtime/core/heap.h"
#include "test/unit/support/heap.h"

#include <string.h>

extern const kl1_class kl1_vector_class, kl1_string_class, kl1_module_class, kl1_ring_class;

/* Naming a class links it, and those that it uses. */
const kl1_class *const fuzzed_classes[] = {&kl1_vector_class, &kl1_string_class, &kl1_module_class,
                                           &kl1_ring_class};

static void check_round_trip(kl1_term term)
{
    kl1_text first = {0}, second = {0}, problem = {0};

    REQUIRE(kl1_seal(term, &first) == KL1_NONE);
    kl1_term copy = kl1_unseal(first.bytes, first.length, &problem);

    REQUIRE(copy != KL1_NONE);
    REQUIRE(kl1_seal(copy, &second) == KL1_NONE);
    REQUIRE(first.length == second.length && memcmp(first.bytes, second.bytes, first.length) == 0);
    kl1_text_free(&first);
    kl1_text_free(&second);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    kl1_decoder decoder = {.next = data, .end = data + size};
    kl1_text problem = {0};

    if (!kl1_machine.nursery)
        kl1_heap_start(&(kl1_heap_options){0});
    kl1_max_bytes = 1 << 20; /* a few bytes can stand for a dense polynomial of any degree */
    REQUIRE(kl1_unseal(data, size, &problem) != KL1_NONE || problem.length > 0);
    kl1_text_free(&problem);
    kl1_term term = kl1_decode(&decoder);
    kl1_root *kept = kl1_root_new(term == KL1_NONE ? KL1_NIL : term);

    REQUIRE((term == KL1_NONE) == (decoder.problem.length > 0));
    kl1_decoder_free(&decoder);
    collect_all();
    check_round_trip(kl1_root_get(kept));
    kl1_root_free(kept);
    collect_all(); /* the leak checker does not look into the heap */
    return 0;
}
