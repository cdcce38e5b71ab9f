/* parts.c: splits a predicate of very many clauses, on which a C compiler takes quadratic time.
 *
 * One switch of the tree is chosen, and its branches are dealt to copies of the
 * procedure by a hash of their patterns.  A goal goes to the copy that would have
 * its branch.  The copies are otherwise the same, so they wait and fail alike.
 */
#include "compiler/analyse/passes.h"

#include <kl1/private/machine.h>

#include <string.h>

enum { CLAUSES_IN_PART = 64, MOST_UNSPLIT_CLAUSES = 256, MOST_LEVELS = 4 };

typedef struct {
    arena *memory;
    const place_path **paths; /* for each place that only structure leads to */
    const alternative *best;
    size_t best_gain; /* the clauses that lie under it, but not under its largest branch */
    size_t index, count, level;
} splitting;

static void note_paths(const splitting *state, const alternative *tested, const branch *taken)
{
    const place_path *whole = state->paths[tested->test->args[0]->variable];

    for (size_t i = 0; whole && i < taken->part_count; i++) {
        place_path *part = ARENA_NEW(state->memory, place_path);

        *part = (place_path){whole, i};
        state->paths[taken->first_part + i] = part;
    }
}

/* Returns the number of clauses under AMONG, and looks for the best switch. */
static size_t weigh(splitting *state, const choice *among)
{
    size_t total = 0;

    for (size_t i = 0; i < among->count; i++) {
        const alternative *each = among->alternatives[i];
        bool is_switch = each->test && each->test->kind == TEST_SWITCH;
        size_t sum = each->test ? 0 : 1, largest = 0;

        for (size_t j = 0; j < each->branch_count; j++) {
            if (is_switch)
                note_paths(state, each, each->branches[j]);
            size_t weight = weigh(state, &each->branches[j]->rest);
            sum += weight;
            largest = weight > largest ? weight : largest;
        }
        if (is_switch && state->paths[each->test->args[0]->variable] &&
            sum - largest > state->best_gain) {
            state->best = each;
            state->best_gain = sum - largest;
        }
        total += sum;
    }
    return total;
}

uint64_t pattern_key(const term *pattern)
{
    if (pattern->kind == TERM_INTEGER || pattern->kind == TERM_LIST)
        return pattern->kind == TERM_LIST ? 0 : (uint64_t) pattern->integer;
    uint32_t hash = kl1_hash_bytes(pattern->name->bytes, pattern->name->length);

    return pattern->kind == TERM_ATOM ? hash : kl1_hash_functor(hash, (uint32_t) pattern->count);
}

static bool belongs(const splitting *state, const branch *each)
{
    return kl1_part_for(pattern_key(each->pattern), state->level, state->count) == state->index;
}

static choice filter(const splitting *state, const choice *whole)
{
    choice copy = {whole->count, ARENA_ARRAY(state->memory, alternative *, whole->count)};

    for (size_t i = 0; i < whole->count; i++) {
        const alternative *each = whole->alternatives[i];
        alternative *kept = copy.alternatives[i] = ARENA_NEW(state->memory, alternative);

        *kept = (alternative){.test = each->test, .clause = each->clause, .places = each->places};
        for (size_t j = 0; j < each->branch_count; j++) {
            bool is_last_chance = j + 1 == each->branch_count && kept->branch_count == 0;

            if (each == state->best && !belongs(state, each->branches[j]) && !is_last_chance)
                continue;
            branch *part = ARENA_NEW(state->memory, branch);
            *part = *each->branches[j];
            part->rest = filter(state, &part->rest);
            ARENA_PUSH(state->memory, kept->branches, kept->branch_count, part);
        }
    }
    return copy;
}

static splitting start_splitting(arena *memory, const procedure *self)
{
    splitting state = {.memory = memory,
                       .paths = ARENA_ARRAY(memory, const place_path *, self->tree.place_count),
                       .level = self->part_level};

    for (size_t i = 0; i < self->source->arity; i++) {
        place_path *argument = ARENA_NEW(memory, place_path);

        argument->index = i;
        state.paths[i] = argument;
    }
    return state;
}

void split_procedure(arena *memory, procedure *self)
{
    if (self->is_specialised || self->is_inlinable || self->part_level == MOST_LEVELS ||
        self->source->clause_count <= MOST_UNSPLIT_CLAUSES)
        return;
    splitting state = start_splitting(memory, self);
    size_t total = 0, group_count = self->tree.group_count;
    for (size_t i = 0; i < group_count; i++)
        total += weigh(&state, &self->tree.groups[i].root);
    if (total <= MOST_UNSPLIT_CLAUSES || state.best_gain < total / 2)
        return;
    /* Each part has a copy of what lies outside the switch. */
    state.count = 1 + state.best_gain / (CLAUSES_IN_PART + total - state.best_gain);
    procedure *parts = ARENA_ARRAY(memory, procedure, state.count);
    for (; state.index < state.count; state.index++) {
        procedure *part = memcpy(&parts[state.index], self, sizeof *self);

        part->is_exported = false;
        part->part_level++;
        part->part_name =
            arena_printf(memory, "%s_Z%zu", self->part_name ? self->part_name : "", state.index);
        part->tree.groups = ARENA_ARRAY(memory, clause_group, group_count);
        for (size_t i = 0; i < group_count; i++)
            part->tree.groups[i] = (clause_group){self->tree.groups[i].barrier,
                                                  filter(&state, &self->tree.groups[i].root)};
        split_procedure(memory, part);
    }
    self->parts = parts;
    self->part_count = state.count;
    self->key = state.paths[state.best->test->args[0]->variable];
}
