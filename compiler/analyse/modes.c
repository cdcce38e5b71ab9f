/* modes.c: guesses which arguments a predicate produces.
 *
 * An output p(In, Out) is compiled as `p(In, New), Out = New`, which means the
 * same whatever the guess.  Every argument that no head or guard looks at starts
 * as an output, and is struck off if some clause does not produce it, or if no
 * clause gives it a value except by passing it round the recursion.
 */
#include "compiler/analyse/passes.h"

#include <string.h>

enum { MOST_OUTPUTS = 6 }; /* <kl1/private/compiled.h> has a kl1_resultsN for each count */

/* What a clause does with a set of variables that it unifies with each other. */
typedef struct {
    size_t parent;
    bool is_output;   /* this variable itself; the rest describes the set at its root */
    bool is_given;    /* by the head, the guard, a structure or a builtin */
    bool is_returned; /* by a call */
    bool is_founded;  /* by a call that does give it a value */
    bool is_read;
    size_t output_count; /* of the head's outputs among them */
} alias_set;

typedef struct {
    const clause *source;
    size_t *in_guard, *in_body;
    alias_set *sets;
    bool has_call;
} clause_facts;

typedef struct {
    procedure *all;
    clause_facts **clauses; /* by predicate index */
    bool **is_founded;
} inference;

static alias_set *set_of(const clause_facts *facts, size_t variable)
{
    alias_set *sets = facts->sets;

    while (sets[variable].parent != variable)
        variable = sets[variable].parent = sets[sets[variable].parent].parent;
    return &sets[variable];
}

static void mark_read(size_t variable, void *facts)
{
    set_of(facts, variable)->is_read = true;
}

static void mark_operand(const expression *leaf, void *facts)
{
    each_variable(leaf->operand, mark_read, facts);
}

static void mark_given(const clause_facts *facts, const term *target)
{
    if (target->kind == TERM_VARIABLE)
        set_of(facts, target->variable)->is_given = true;
}

static void mark_call(const inference *state, clause_facts *facts, const goal *call)
{
    const predicate *callee = direct_callee(call);

    facts->has_call = true;
    for (size_t i = 0; i < call->count; i++) {
        const term *arg = call->args[i];

        if (callee && state->all[callee->index].is_output[i] && arg->kind == TERM_VARIABLE) {
            set_of(facts, arg->variable)->is_returned = true;
            set_of(facts, arg->variable)->is_founded |= state->is_founded[callee->index][i];
        } else {
            each_variable(arg, mark_read, facts);
        }
    }
}

static void mark_goal(const inference *state, clause_facts *facts, const goal *each)
{
    if (each->kind == GOAL_UNIFY) {
        for (size_t i = 0; i < 2; i++)
            if (each->args[1 - i]->kind != TERM_VARIABLE)
                mark_given(facts, each->args[i]);
    } else if (each->kind == GOAL_ASSIGN) {
        mark_given(facts, each->args[0]);
        each_operand(each->value, mark_operand, facts);
    } else if (each->kind == GOAL_BUILTIN) {
        for (size_t i = 0; i < each->count; i++)
            if (each->builtin->modes[i] == '-')
                mark_given(facts, each->args[i]);
            else
                each_variable(each->args[i], mark_read, facts);
    } else {
        mark_call(state, facts, each);
    }
}

static bool is_alias(const goal *each)
{
    return each->kind == GOAL_UNIFY && each->args[0]->kind == TERM_VARIABLE &&
           each->args[1]->kind == TERM_VARIABLE;
}

/* Recomputes the sets from the present guesses. */
static void study(const inference *state, const procedure *self, clause_facts *facts)
{
    const clause *source = facts->source;

    for (size_t i = 0; i < source->variable_count; i++)
        facts->sets[i] = (alias_set){.parent = i};
    for (const goal *each = source->goals; each < source->goals + source->goal_count; each++)
        if (is_alias(each))
            set_of(facts, each->args[0]->variable)->parent =
                set_of(facts, each->args[1]->variable)->parent;
    for (size_t i = 0; i < self->source->arity; i++)
        if (self->is_output[i]) {
            facts->sets[source->head[i]->variable].is_output = true;
            set_of(facts, source->head[i]->variable)->output_count++;
        }
    for (size_t i = 0; i < source->variable_count; i++)
        set_of(facts, i)->is_given |= facts->in_guard[i] > 0 && !facts->sets[i].is_output;
    for (size_t i = 0; i < source->goal_count; i++)
        mark_goal(state, facts, &source->goals[i]);
}

static bool may_produce(const clause_facts *facts, size_t variable)
{
    const alias_set *set = set_of(facts, variable);

    if (facts->in_body[variable] == 0)
        return facts->has_call; /* as a clause that reports an error does */
    return set->is_given || (!set->is_read && (set->is_returned || set->output_count > 1));
}

/* A result that had to be unified afterwards would turn a loop into a recursion. */
static bool strike_given_results(const inference *state, const procedure *self,
                                 const clause_facts *facts)
{
    const goal *last = facts->source->goals + facts->source->goal_count;
    bool changed = false;

    while (last > facts->source->goals && last[-1].kind != GOAL_CALL)
        last--;
    const predicate *target = last > facts->source->goals ? direct_callee(--last) : NULL;
    procedure *callee = target ? &state->all[target->index] : NULL;
    for (size_t i = 0; callee && callee->component == self->component && i < last->count; i++)
        if (callee->is_output[i] && set_of(facts, last->args[i]->variable)->is_given) {
            callee->is_output[i] = false;
            changed = true;
        }
    return changed;
}

/* Strikes off what a clause does not produce, and notes what one gives a value. */
static bool revise(const inference *state, procedure *self)
{
    size_t index = self->source->index;
    bool changed = false;

    for (size_t c = 0; c < self->source->clause_count; c++) {
        clause_facts *facts = &state->clauses[index][c];

        study(state, self, facts);
        changed |= strike_given_results(state, self, facts);
        for (size_t i = 0; i < self->source->arity; i++) {
            if (!self->is_output[i])
                continue;
            size_t variable = facts->source->head[i]->variable;
            const alias_set *set = set_of(facts, variable);

            if (!may_produce(facts, variable)) {
                self->is_output[i] = false;
                changed = true;
            } else if ((set->is_given || set->is_founded) && !state->is_founded[index][i]) {
                changed = state->is_founded[index][i] = true;
            }
        }
    }
    return changed;
}

/* Where a clause only unifies two outputs, one of them is really an input: one that nothing
 * gives a value, or else the right side, as in `Result = Accumulator`. */
static bool break_tie(const inference *state, procedure *self, const clause_facts *facts)
{
    const clause *source = facts->source;
    size_t loser = SIZE_MAX;
    int worst = -1;

    for (size_t i = 0; i < self->source->arity; i++) {
        const alias_set *set = self->is_output[i] ? set_of(facts, source->head[i]->variable) : NULL;

        if (!set || set->output_count < 2 || set->is_given || set->is_returned)
            continue;
        int score = 2 * !state->is_founded[self->source->index][i] +
                    (set->parent == source->head[i]->variable);
        if (score > worst) {
            worst = score;
            loser = i;
        }
    }
    if (loser != SIZE_MAX)
        self->is_output[loser] = false;
    return loser != SIZE_MAX;
}

static bool break_ties(const inference *state, procedure *self)
{
    for (size_t c = 0; c < self->source->clause_count; c++)
        if (break_tie(state, self, &state->clauses[self->source->index][c]))
            return true;
    return false;
}

static bool strike_unfounded(const inference *state, procedure *self)
{
    bool changed = false;

    self->output_count = 0;
    for (size_t i = self->source->arity; i-- > 0;) {
        bool stays = self->is_output[i] && state->is_founded[self->source->index][i] &&
                     self->output_count < MOST_OUTPUTS;

        changed |= stays != self->is_output[i];
        self->is_output[i] = stays;
        self->output_count += stays;
    }
    return changed;
}

static bool apply(bool (*rule)(const inference *state, procedure *self), const inference *state,
                  procedure *const *members, size_t count)
{
    bool changed = false;

    for (size_t i = 0; i < count; i++)
        changed |= rule(state, members[i]);
    return changed;
}

static void prepare(arena *memory, const inference *state, procedure *self)
{
    const predicate *source = self->source;
    clause_facts *facts = ARENA_ARRAY(memory, clause_facts, source->clause_count);

    state->clauses[source->index] = facts;
    state->is_founded[source->index] = ARENA_ARRAY(memory, bool, source->arity);
    memset(self->is_output, true, source->arity);
    for (const clause *each = source->clauses; each < source->clauses + source->clause_count;
         each++, facts++) {
        *facts = (clause_facts){.source = each,
                                .in_guard = count_in_guard(memory, each, source->arity),
                                .in_body = count_in_body(memory, each),
                                .sets = ARENA_ARRAY(memory, alias_set, each->variable_count)};
        for (size_t i = 0; i < source->arity; i++)
            if (each->head[i]->kind != TERM_VARIABLE ||
                facts->in_guard[each->head[i]->variable] > 1)
                self->is_output[i] = false;
    }
}

/* An argument that some caller writes out is evidently meant to go in. */
static void strike_written_arguments(procedure *all, const clause *caller)
{
    for (const goal *each = caller->goals; each < caller->goals + caller->goal_count; each++)
        for (size_t i = 0; each->kind == GOAL_CALL && each->callee && i < each->count; i++)
            if (each->args[i]->kind != TERM_VARIABLE)
                all[each->callee->index].is_output[i] = false;
}

typedef struct {
    const bool *is_reply;
    bool is_found;
} reply_search;

static void find_reply(size_t variable, void *context)
{
    reply_search *search = context;

    search->is_found |= search->is_reply[variable];
}

/* In `Out = [ask(X) | Rest], p(X, Rest)`, where p waits for X, the message must go out at once:
 * a consumer may then answer it before p starts. */
static void strike_requests(arena *memory, const inference *state, procedure *self,
                            const clause_facts *facts)
{
    const clause *source = facts->source;
    const goal *end = source->goals + source->goal_count;
    bool *is_reply = ARENA_ARRAY(memory, bool, source->variable_count);

    for (const goal *each = source->goals; each < end; each++)
        for (size_t i = 0; direct_callee(each) && i < each->count; i++)
            if (each->args[i]->kind == TERM_VARIABLE &&
                state->all[each->callee->index].tree.uses[i] != PLACE_UNTESTED)
                is_reply[each->args[i]->variable] = facts->in_guard[each->args[i]->variable] == 0 &&
                                                    facts->in_body[each->args[i]->variable] == 2;
    for (const goal *each = source->goals; each < end; each++) {
        reply_search search = {is_reply, false};

        if (each->kind != GOAL_UNIFY || each->args[0]->kind != TERM_VARIABLE ||
            each->args[1]->kind != TERM_LIST)
            continue;
        for (size_t i = 0; i + 1 < each->args[1]->count; i++)
            each_variable(each->args[1]->args[i], find_reply, &search);
        for (size_t i = 0; search.is_found && i < self->source->arity; i++)
            if (self->is_output[i] && source->head[i]->variable == each->args[0]->variable)
                self->is_output[i] = false;
    }
}

void infer_outputs(const unit *source, procedure *all, procedure *const *ordered)
{
    size_t count = source->predicate_count;
    inference state = {all, ARENA_ARRAY(source->arena, clause_facts *, count),
                       ARENA_ARRAY(source->arena, bool *, count)};

    for (size_t i = 0; i < count; i++)
        prepare(source->arena, &state, &all[i]);
    for (size_t i = 0; i < count; i++)
        for (size_t c = 0; c < all[i].source->clause_count; c++) {
            strike_written_arguments(all, &all[i].source->clauses[c]);
            strike_requests(source->arena, &state, &all[i], &state.clauses[i][c]);
        }
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && ordered[end]->component == ordered[first]->component)
            end++;
        while (apply(revise, &state, ordered + first, end - first) ||
               apply(break_ties, &state, ordered + first, end - first) ||
               apply(strike_unfounded, &state, ordered + first, end - first))
            continue;
    }
}
