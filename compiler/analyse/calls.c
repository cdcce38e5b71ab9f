/* calls.c: the call graph, and from it what to inline and what to specialise.
 *
 * Time is spent in recursive predicates, and compile time in proportion to the
 * code, so only recursive predicates get a second version.
 */
#include "compiler/analyse/passes.h"

enum { INLINED_SIZE = 24, SPECIALISED_SIZE = 1500 };

/* Tarjan's algorithm.  A procedure's number is 0 until it is visited, and SIZE_MAX once its
 * component is complete. */
typedef struct {
    procedure *all, **stack, **ordered;
    size_t *numbers;
    size_t visited, depth, finished;
} search;

static size_t visit(search *state, procedure *self);

static size_t visit_callees(search *state, procedure *self, size_t lowest)
{
    const predicate *source = self->source;

    for (const clause *each = source->clauses; each < source->clauses + source->clause_count;
         each++) {
        for (size_t i = 0; i < each->guard_count; i++)
            self->has_guard_effects |=
                each->guards[i].kind == GUARD_INLINE ||
                (each->guards[i].kind == GUARD_BUILTIN && each->guards[i].builtin->has_effects);
        for (size_t i = 0; i < each->goal_count; i++) {
            const predicate *callee = direct_callee(&each->goals[i]);
            size_t reached = callee ? visit(state, &state->all[callee->index]) : SIZE_MAX;

            self->calls_itself |= callee == source;
            lowest = reached < lowest ? reached : lowest;
        }
    }
    return lowest;
}

/* Returns the lowest number that SELF reaches among the unfinished. */
static size_t visit(search *state, procedure *self)
{
    size_t *number = &state->numbers[self->source->index], base = state->depth;

    if (*number != 0)
        return *number;
    *number = ++state->visited;
    state->stack[state->depth++] = self;
    size_t lowest = visit_callees(state, self, *number);
    if (lowest < *number)
        return lowest;
    size_t component = state->finished;
    bool is_cycle = state->depth - base > 1;
    while (state->depth > base) {
        procedure *member = state->stack[--state->depth];

        member->component = component;
        member->is_recursive = is_cycle || member->calls_itself;
        state->numbers[member->source->index] = SIZE_MAX;
        state->ordered[state->finished++] = member;
    }
    return SIZE_MAX;
}

procedure **find_components(const unit *source, procedure *all)
{
    size_t count = source->predicate_count;
    search state = {.all = all,
                    .stack = ARENA_ARRAY(source->arena, procedure *, count),
                    .ordered = ARENA_ARRAY(source->arena, procedure *, count),
                    .numbers = ARENA_ARRAY(source->arena, size_t, count)};

    for (size_t i = 0; i < count; i++)
        visit(&state, &all[i]);
    return state.ordered;
}

typedef struct {
    procedure *self;
    const clause *current;
    bool has_arithmetic;
} survey;

static void presume(const survey *state, size_t variable, presumption kind)
{
    for (size_t i = 0; i < state->self->source->arity; i++) {
        const term *pattern = state->current->head[i];

        if (pattern->kind == TERM_VARIABLE && pattern->variable == variable)
            state->self->presumed[i] = kind;
    }
}

static void note_operand(const expression *leaf, void *context)
{
    survey *state = context;

    state->has_arithmetic = true;
    state->self->size++;
    if (leaf->operand->kind == TERM_VARIABLE)
        presume(state, leaf->operand->variable, leaf->is_float ? PRESUME_FLOAT : PRESUME_SMALL);
}

static void count_variable(const term *leaf, void *count)
{
    *(size_t *) count += leaf->kind == TERM_VARIABLE;
}

/* Measures SELF and presumes the types of its arguments; true if it has arithmetic. */
static bool survey_clauses(procedure *self)
{
    survey state = {.self = self};

    for (size_t i = 0; i < self->source->clause_count; i++) {
        const clause *each = state.current = &self->source->clauses[i];
        size_t variables = 0;

        for (size_t j = 0; j < each->guard_count; j++) {
            each_operand(each->guards[j].left, note_operand, &state);
            each_operand(each->guards[j].right, note_operand, &state);
        }
        for (size_t j = 0; j < each->goal_count; j++) {
            each_operand(each->goals[j].value, note_operand, &state);
            each_goal_leaf(&each->goals[j], count_variable, &variables);
        }
        self->size += 2 + each->guard_count + each->goal_count + variables / 3;
    }
    return state.has_arithmetic;
}

static bool calls_inlinable(const procedure *all, const predicate *source)
{
    for (size_t i = 0; i < source->clause_count; i++)
        for (size_t j = 0; j < source->clauses[i].goal_count; j++) {
            const predicate *callee = direct_callee(&source->clauses[i].goals[j]);

            if (callee && all[callee->index].is_inlinable)
                return true;
        }
    return false;
}

void choose_versions(const unit *source, procedure *all)
{
    for (procedure *each = all; each < all + source->predicate_count; each++) {
        each->is_specialised = survey_clauses(each);
        each->is_inlinable = !each->has_guard_effects && !each->calls_itself &&
                             (each->source->is_conditional || each->size <= INLINED_SIZE);
    }
    /* A fast version may give up halfway through a guard, which is then run again. */
    for (procedure *each = all; each < all + source->predicate_count; each++)
        each->is_specialised = each->is_recursive && !each->source->is_conditional &&
                               !each->has_guard_effects && each->size <= SPECIALISED_SIZE &&
                               (each->is_specialised || calls_inlinable(all, each->source) ||
                                recursion_branches(all, each));
}
