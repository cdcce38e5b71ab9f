/* lowering.c: turns each clause's head and guard into a sequence of tests on places.
 *
 * A place is numbered by a text that says how its value is got, so clauses that
 * look at the same thing in the same way end up with the same tests.
 */
#include "compiler/analyse/passes.h"
#include "compiler/builtins.h"

#include <string.h>

/* A longer ground list in a pattern is compared with a constant, not taken apart. */
enum { LONGEST_GROUND_PATTERN = 16 };

typedef struct {
    arena *memory;
    decision_tree *tree;
    map first_places, last_users;
    lowered_clause *out;
    size_t arity, *in_guard, *in_body;
    position at;
} lowering;

static size_t number_places(lowering *state, const char *key, size_t count)
{
    size_t **first = (size_t **) map_text_slot(&state->first_places, key);

    if (!*first) {
        *first = ARENA_NEW(state->memory, size_t);
        **first = state->tree->place_count;
        for (size_t i = 0; i < count; i++)
            ARENA_PUSH(state->memory, state->tree->is_used, state->tree->place_count, false);
    }
    return **first;
}

static term *place_term(const lowering *state, size_t place)
{
    state->tree->is_used[place] = true;
    if (place < state->arity && state->tree->uses[place] == PLACE_UNTESTED)
        state->tree->uses[place] = PLACE_TESTED;
    return variable_term(state->memory, place);
}

static term *on_places(const lowering *state, term *source)
{
    if (source->kind == TERM_VARIABLE) {
        size_t place = state->out->places[source->variable];

        /* Only an argument that \= ignores has no place. */
        return place == NO_PLACE ? memcpy(ARENA_NEW(state->memory, term),
                                          &(term){.kind = TERM_INTEGER}, sizeof(term))
                                 : place_term(state, place);
    }
    if (source->count == 0)
        return source;
    term *copy = memcpy(ARENA_NEW(state->memory, term), source, sizeof *source);
    copy->args = ARENA_ARRAY(state->memory, term *, source->count);
    for (size_t i = 0; i < source->count; i++)
        copy->args[i] = on_places(state, source->args[i]);
    return copy;
}

static expression *expression_on_places(const lowering *state, const expression *source)
{
    if (!source)
        return NULL;
    expression *copy = memcpy(ARENA_NEW(state->memory, expression), source, sizeof *source);
    copy->operand = source->operand ? on_places(state, source->operand) : NULL;
    copy->left = expression_on_places(state, source->left);
    copy->right = expression_on_places(state, source->right);
    return copy;
}

static void spell_term(kl1_text *key, const term *each)
{
    kl1_text_printf(key, "(%d %p %p %llx", (int) each->kind, (const void *) each->name,
                    (const void *) each->module, (unsigned long long) each->integer);
    for (size_t i = 0; i < each->count; i++)
        spell_term(key, each->args[i]);
    kl1_text_putc(key, ')');
}

static void spell_expression(kl1_text *key, const expression *each)
{
    if (!each)
        return;
    spell_expression(key, each->left);
    spell_expression(key, each->right);
    if (each->operand)
        spell_term(key, each->operand);
    kl1_text_putc(key, (int) each->op);
}

static const char *test_key(const lowering *state, const test *each)
{
    kl1_text key = {0};
    const void *identity =
        each->kind == TEST_METHOD ? (const void *) each->source->name : (const void *) each->source;

    kl1_text_printf(&key, "%d %d %d %p %p %p %zu", (int) each->kind, (int) each->type,
                    each->is_equality, (const void *) each->class_name,
                    (const void *) each->builtin, identity, each->result_count);
    for (size_t i = 0; i < each->count; i++)
        spell_term(&key, each->args[i]);
    spell_expression(&key, each->left);
    spell_expression(&key, each->right);
    const char *kept = intern(state->memory, key.bytes, key.length)->bytes;
    kl1_text_free(&key);
    return kept;
}

/* Returns the condition, valid until the next is added. */
static condition *add_test(lowering *state, test wanted)
{
    test *made = memcpy(ARENA_NEW(state->memory, test), &wanted, sizeof wanted);
    const char *key = test_key(state, made);

    made->at = state->at;
    if (made->result_count > 0)
        made->first_result = number_places(state, key, made->result_count);
    ARENA_PUSH(state->memory, state->out->conditions, state->out->count,
               (condition){.test = made, .test_key = key, .branch_key = ""});
    return &state->out->conditions[state->out->count - 1];
}

static term **arguments(const lowering *state, term *first, term *second)
{
    term **args = ARENA_ARRAY(state->memory, term *, 2);

    args[0] = first;
    args[1] = second;
    return args;
}

static size_t place_of(lowering *state, term *source)
{
    if (source->kind == TERM_VARIABLE)
        return state->out->places[source->variable];
    return add_test(state, (test){.kind = TEST_LET,
                                  .count = 1,
                                  .args = arguments(state, on_places(state, source), NULL),
                                  .result_count = 1})
        ->test->first_result;
}

static void add_equality(lowering *state, size_t place, term *other)
{
    add_test(state, (test){.kind = TEST_EQUAL,
                           .count = 2,
                           .args = arguments(state, place_term(state, place), other)});
}

static void add_type_test(lowering *state, size_t place, term_type type, const name *class_name)
{
    if (type != TYPE_ANY)
        add_test(state, (test){.kind = TEST_TYPE,
                               .count = 1,
                               .args = arguments(state, place_term(state, place), NULL),
                               .type = type,
                               .class_name = class_name});
}

/* Returns the place of the pattern's first part. */
static size_t add_switch(lowering *state, size_t place, const term *pattern)
{
    condition *added =
        add_test(state, (test){.kind = TEST_SWITCH,
                               .count = 1,
                               .args = arguments(state, place_term(state, place), NULL)});
    size_t parts = pattern->kind == TERM_LIST ? 2 : pattern->count;

    if (place < state->arity && pattern->kind == TERM_LIST)
        state->tree->uses[place] = PLACE_LIST;
    added->branch_key =
        pattern->kind == TERM_INTEGER
            ? arena_printf(state->memory, "%lld", (long long) pattern->integer)
            : arena_printf(state->memory, "%p/%zu",
                           pattern->kind == TERM_LIST ? NULL : (const void *) pattern->name, parts);
    added->branch = (branch){.pattern = pattern, .part_count = parts};
    if (parts > 0)
        added->branch.first_part = number_places(
            state, arena_printf(state->memory, "parts %zu %s", place, added->branch_key), parts);
    return added->branch.first_part;
}

static term *integer_term(const lowering *state, size_t value)
{
    term *made = ARENA_NEW(state->memory, term);

    made->kind = TERM_INTEGER;
    made->integer = (int64_t) value;
    return made;
}

/* Calls guard builtin CALLED on a place and perhaps one more input; returns its one result. */
static size_t add_query(lowering *state, const char *called, size_t place, term *input)
{
    size_t count = input ? 2 : 1;
    const builtin *found =
        find_guard_builtin(intern(state->memory, called, strlen(called)), count + 1);

    return add_test(state, (test){.kind = TEST_BUILTIN,
                                  .count = count,
                                  .args = arguments(state, place_term(state, place), input),
                                  .builtin = found,
                                  .result_count = 1})
        ->test->first_result;
}

static bool is_void(const lowering *state, const term *pattern)
{
    return pattern->kind == TERM_VARIABLE &&
           state->in_guard[pattern->variable] + state->in_body[pattern->variable] == 1;
}

static void note_variable(size_t variable, void *found)
{
    (void) variable;
    *(bool *) found = true;
}

static bool is_long_and_ground(const term *pattern)
{
    bool has_variable = false;

    if (pattern->count <= LONGEST_GROUND_PATTERN)
        return false;
    each_variable(pattern, note_variable, &has_variable);
    return !has_variable;
}

static void match(lowering *state, size_t place, term *pattern);

static void match_list(lowering *state, size_t place, const term *pattern)
{
    for (size_t i = 0; i + 1 < pattern->count; i++) {
        size_t head = add_switch(state, place, pattern);

        match(state, head, pattern->args[i]);
        place = head + 1;
    }
    match(state, place, pattern->args[pattern->count - 1]);
}

static void match_vector(lowering *state, size_t place, const term *pattern)
{
    add_switch(state, add_query(state, "vector", place, NULL), integer_term(state, pattern->count));
    for (size_t i = 0; i < pattern->count; i++)
        if (!is_void(state, pattern->args[i]))
            match(state, add_query(state, "vector_element", place, integer_term(state, i)),
                  pattern->args[i]);
}

static void match(lowering *state, size_t place, term *pattern)
{
    term_kind kind = pattern->kind;

    if (kind == TERM_VARIABLE) {
        size_t *known = &state->out->places[pattern->variable];

        if (*known == NO_PLACE)
            *known = place;
        else if (*known != place)
            add_equality(state, *known, place_term(state, place));
    } else if (kind == TERM_LIST && !is_long_and_ground(pattern)) {
        match_list(state, place, pattern);
    } else if (kind == TERM_VECTOR) {
        match_vector(state, place, pattern);
    } else if (kind == TERM_STRUCTURE || kind == TERM_ATOM || kind == TERM_INTEGER) {
        size_t first = add_switch(state, place, pattern);

        for (size_t i = 0; i < pattern->count; i++)
            match(state, first + i, pattern->args[i]);
    } else {
        add_equality(state, place, pattern);
    }
}

static bool is_constant(const expression *side)
{
    return side->operand && side->operand->kind != TERM_VARIABLE;
}

/* Sides are put in one order, so that X < Y and Y =< X share a test. */
static void lower_comparison(lowering *state, const guard *source)
{
    static const unsigned outcomes_of[] = {[RELATION_LESS] = OUTCOME_LESS,
                                           [RELATION_NOT_GREATER] = OUTCOME_LESS | OUTCOME_EQUAL,
                                           [RELATION_EQUAL] = OUTCOME_EQUAL,
                                           [RELATION_NOT_EQUAL] = OUTCOME_LESS | OUTCOME_GREATER,
                                           [RELATION_NOT_LESS] = OUTCOME_EQUAL | OUTCOME_GREATER,
                                           [RELATION_GREATER] = OUTCOME_GREATER};
    expression *left = expression_on_places(state, source->left);
    expression *right = expression_on_places(state, source->right);
    unsigned outcomes = outcomes_of[source->relation];
    bool swaps = !is_constant(right) &&
                 (is_constant(left) || (left->operand && right->operand &&
                                        left->operand->variable > right->operand->variable));

    if (swaps)
        outcomes = (outcomes & OUTCOME_EQUAL) | (outcomes & OUTCOME_LESS ? OUTCOME_GREATER : 0) |
                   (outcomes & OUTCOME_GREATER ? OUTCOME_LESS : 0);
    condition *added =
        add_test(state, (test){.kind = TEST_COMPARE,
                               .left = swaps ? right : left,
                               .right = swaps ? left : right,
                               .is_equality = source->relation == RELATION_EQUAL ||
                                              source->relation == RELATION_NOT_EQUAL});
    added->branch.outcomes = outcomes;
    added->branch_key = arena_printf(state->memory, "%u", outcomes);
}

static bool is_result(const guard *source, size_t index)
{
    if (source->kind == GUARD_BUILTIN)
        return source->builtin->modes[index] == '-';
    if (source->kind == GUARD_INLINE)
        return source->parameters[index].is_output;
    return index >= source->count - source->output_count;
}

static void lower_call(lowering *state, const guard *source, test call)
{
    for (size_t i = 0; i < source->count; i++) {
        if (is_result(source, i)) {
            call.result_count++;
            continue;
        }
        if (source->kind == GUARD_INLINE)
            add_type_test(state, place_of(state, source->args[i]), source->parameters[i].type,
                          source->parameters[i].class_name);
        ARENA_PUSH(state->memory, call.args, call.count, on_places(state, source->args[i]));
    }
    size_t result = add_test(state, call)->test->first_result;
    for (size_t i = 0; i < source->count; i++)
        if (is_result(source, i))
            match(state, result++, source->args[i]);
}

static void lower_guard(lowering *state, const guard *source)
{
    switch (source->kind) {
    case GUARD_MATCH:
        match(state, place_of(state, source->args[0]), source->args[1]);
        break;
    case GUARD_DIFFER:
        add_test(state, (test){.kind = TEST_DIFFER,
                               .count = 2,
                               .args = arguments(state, on_places(state, source->args[0]),
                                                 on_places(state, source->args[1]))});
        break;
    case GUARD_TYPE:
        add_type_test(state, place_of(state, source->args[0]), source->type, NULL);
        break;
    case GUARD_COMPARE:
        lower_comparison(state, source);
        break;
    case GUARD_ASSIGN: {
        test assign = {.kind = TEST_ASSIGN,
                       .left = expression_on_places(state, source->left),
                       .result_count = 1};

        match(state, add_test(state, assign)->test->first_result, source->args[0]);
        break;
    }
    case GUARD_BUILTIN:
        lower_call(state, source,
                   (test){.kind = TEST_BUILTIN,
                          .builtin = source->builtin,
                          .source = source->builtin->has_effects ? source : NULL});
        break;
    case GUARD_METHOD:
    case GUARD_INLINE:
        lower_call(state, source,
                   (test){.kind = source->kind == GUARD_METHOD ? TEST_METHOD : TEST_INLINE,
                          .source = source});
    }
}

/* A test made again would give its places a second value. */
static void drop_repeated_tests(lowering *state)
{
    lowered_clause *out = state->out;
    size_t kept = 0;

    for (size_t i = 0; i < out->count; i++) {
        const condition each = out->conditions[i];
        void **last_user = map_text_slot(
            &state->last_users,
            arena_printf(state->memory, "%p %s", (const void *) each.test_key, each.branch_key));

        if (*last_user != out)
            out->conditions[kept++] = each;
        *last_user = out;
    }
    out->count = kept;
}

static void lower_clause(lowering *state, const clause *source)
{
    size_t *places = ARENA_ARRAY(state->memory, size_t, source->variable_count);

    for (size_t i = 0; i < source->variable_count; i++)
        places[i] = NO_PLACE;
    state->out->places = places;
    state->in_guard = count_in_guard(state->memory, source, state->arity);
    state->in_body = count_in_body(state->memory, source);
    state->at = source->at;
    for (size_t i = 0; i < state->arity; i++)
        match(state, i, source->head[i]);
    for (size_t i = 0; i < source->guard_count; i++) {
        state->at = source->guards[i].at;
        lower_guard(state, &source->guards[i]);
    }
    drop_repeated_tests(state);
    for (size_t i = 0; i < source->variable_count; i++) {
        if (state->in_body[i] == 0)
            places[i] = NO_PLACE;
        if (places[i] != NO_PLACE)
            state->tree->is_used[places[i]] = true;
    }
}

lowered_clause *lower_clauses(arena *memory, const predicate *source, decision_tree *tree)
{
    lowered_clause *clauses = ARENA_ARRAY(memory, lowered_clause, source->clause_count);
    lowering state = {.memory = memory,
                      .tree = tree,
                      .arity = source->arity,
                      .first_places = {.memory = memory},
                      .last_users = {.memory = memory}};

    tree->uses = ARENA_ARRAY(memory, place_use, source->arity);
    number_places(&state, "arguments", source->arity);
    for (size_t i = 0; i < source->clause_count; i++) {
        state.out = &clauses[i];
        lower_clause(&state, &source->clauses[i]);
    }
    return clauses;
}
