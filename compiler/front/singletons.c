/* singletons.c: warns of a variable that is written only once in its clause. */
#include "compiler/front/suggest.h"
#include "compiler/front/warnings.h"

#include <stdlib.h>

/* A suggestion compares the name with every occurrence in the clause. */
enum { MAX_OCCURRENCES_SEARCHED = 500 };

/* Series such as Out1 and Out2 are near each other by design. */
static bool differ_only_in_number(const name *a, const name *b)
{
    size_t stem = strcspn(a->bytes, "0123456789");

    return stem == strcspn(b->bytes, "0123456789") && memcmp(a->bytes, b->bytes, stem) == 0;
}

static const char *nearest_variable(const term_stack *occurrences, const name *wanted)
{
    suggestion near = {.wanted = wanted->bytes};

    if (occurrences->count > MAX_OCCURRENCES_SEARCHED)
        return NULL;
    for (size_t i = 0; i < occurrences->count; i++) {
        const name *other = occurrences->items[i]->name;

        if (!is_exempt(other) && !differ_only_in_number(wanted, other))
            suggestion_consider(&near, other->bytes, 0);
    }
    return near.best;
}

static void report_singleton(diagnostics *log, const source_clause *read, const term *variable)
{
    const char *written = variable->name->bytes;
    const char *meant = nearest_variable(&read->occurrences, variable->name);

    if (meant)
        report_warning(log, variable->at, "the variable %s is used only once; did you mean %s?",
                       written, meant);
    else
        report_warning(log, variable->at,
                       "the variable %s is used only once; write _%s if that is meant", written,
                       written);
}

void warn_of_singletons(diagnostics *log, const source_clause *read, const goal_shape *head)
{
    size_t *counts = kl1_calloc(read->variable_count + 1, sizeof *counts);

    for (size_t i = 0; i < read->occurrences.count; i++)
        counts[read->occurrences.items[i]->variable]++;
    for (size_t i = 0; i < head->suffix_count; i++)
        if (is_pair_suffix(head->suffixes[i])) /* it goes from the input to the output */
            counts[head->suffixes[i]->args[1]->variable]++;
    for (size_t i = 0; i < read->occurrences.count && wants_warnings(log); i++) {
        const term *variable = read->occurrences.items[i];

        if (counts[variable->variable] == 1 && variable->variable >= read->lent_count &&
            !is_exempt(variable->name))
            report_singleton(log, read, variable);
    }
    free(counts);
}
