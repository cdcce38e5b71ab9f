/* names.c: short names for unbound variables, which last while the variables move. */
#include "runtime/base/word_map.h"
#include "runtime/core/heap.h"
#include "runtime/debug/internal.h"
#include "runtime/syntax/writer.h"

typedef struct {
    kl1_root *variable;
    size_t number;
} naming;

static KL1_STACK(naming) namings;
static kl1_word_map numbers; /* by address, so good until the next collection */
static uint64_t known_collections;
static size_t last_number;

static void find_moved_variables(void)
{
    size_t kept = 0;

    kl1_word_map_free(&numbers);
    for (size_t i = 0; i < namings.count; i++) {
        kl1_term variable = kl1_deref(kl1_root_get(namings.items[i].variable));

        if (kl1_is_ref(variable) && !kl1_word_map_get(&numbers, variable)) {
            kl1_word_map_add(&numbers, variable, namings.items[i].number);
            namings.items[kept++] = namings.items[i];
        } else {
            kl1_root_free(namings.items[i].variable);
        }
    }
    namings.count = kept;
}

static size_t number_of(kl1_term variable)
{
    uint64_t collections = kl1_heap_counts.minor_collections + kl1_heap_counts.major_collections;

    if (collections != known_collections)
        find_moved_variables();
    known_collections = collections;
    if (!kl1_word_map_get(&numbers, variable)) {
        kl1_word_map_add(&numbers, variable, ++last_number);
        KL1_PUSH(namings, (naming){kl1_root_new(variable), last_number});
    }
    return kl1_word_map_get(&numbers, variable);
}

void kl1_number_variables(void)
{
    kl1_brief.number_of = number_of;
}

void kl1_describe_waits(kl1_text *out, kl1_term waits)
{
    if (kl1_is_ref(waits))
        kl1_text_puts(out, kl1_show(waits));
    for (; kl1_is_list(waits); waits = kl1_tail(waits))
        kl1_text_printf(out, "%s%s", kl1_show(kl1_head(waits)),
                        kl1_is_list(kl1_tail(waits)) ? " or " : "");
}
