/* profile.c: reductions, suspensions and time by predicate, for -s and --kl1-profile. */
#include "runtime/base/word_map.h"
#include "runtime/core/failure.h"
#include "runtime/debug/internal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const kl1_predicate *predicate;
    uint64_t reductions, suspensions;
    double seconds;
} account;

static KL1_STACK(account) accounts;
static kl1_word_map positions; /* of predicates in ACCOUNTS, plus one */
static bool sorts_by_time;

static account *account_of(const kl1_predicate *predicate)
{
    if (!kl1_word_map_get(&positions, (uintptr_t) predicate)) {
        KL1_PUSH(accounts, (account){.predicate = predicate});
        kl1_word_map_add(&positions, (uintptr_t) predicate, accounts.count);
    }
    return &accounts.items[kl1_word_map_get(&positions, (uintptr_t) predicate) - 1];
}

void kl1_profile_step(const kl1_step *step)
{
    account *stepped = account_of(step->goal->predicate);

    stepped->seconds += step->seconds;
    stepped->reductions += !step->suspended && !step->has_failed;
    stepped->suspensions += step->suspended != NULL;
    for (size_t i = 0; i < step->suspended_part_count; i++)
        account_of(step->body.items[i]->predicate)->suspensions++;
}

static int largest_first(const void *left, const void *right)
{
    const account *a = left, *b = right;

    if (!sorts_by_time && a->suspensions != b->suspensions)
        return a->suspensions < b->suspensions ? 1 : -1;
    return (a->seconds < b->seconds) - (a->seconds > b->seconds);
}

static void print_profile(void)
{
    const char *label = kl1_debugged_host.label;
    kl1_text table = {0};

    if (accounts.count == 0)
        return;
    qsort(accounts.items, accounts.count, sizeof(account), largest_first);
    kl1_text_printf(&table, "%s%12s %12s %10s  predicate\n", label, "reductions", "suspensions",
                    "seconds");
    for (const account *each = accounts.items; each < accounts.items + accounts.count; each++) {
        const kl1_module *module = each->predicate->module;

        kl1_text_printf(&table, "%s%12" PRIu64 " %12" PRIu64 " %10.6f  ", label, each->reductions,
                        each->suspensions, each->seconds);
        kl1_name_predicate(&table, each->predicate);
        if (module && !module->is_library)
            kl1_text_printf(&table, " (%s:%u)", module->file, (unsigned) each->predicate->line);
        kl1_text_putc(&table, '\n');
    }
    fputs(table.bytes, stderr);
    kl1_text_free(&table);
}

void kl1_start_profile(bool by_time)
{
    sorts_by_time = by_time;
    atexit(print_profile);
}
