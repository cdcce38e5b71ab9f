/* lowering.c: turns each clause's head and guard into a sequence of tests on places. */
#include "compiler/analyse/conditions.h"
#include "compiler/builtins.h"

#include <string.h>

/* A longer ground list in a pattern is compared with a constant, not taken apart. */
enum { LONGEST_GROUND_PATTERN = 16 };

static term *index_term(const condition_list *list, size_t value)
{
    return integer_term(list->memory, (position){0}, (int64_t) value);
}

/* Calls guard builtin CALLED on a place and perhaps one more input; returns its one result. */
static size_t add_query(condition_list *list, const char *called, size_t place, term *input)
{
    size_t count = input ? 2 : 1;
    const builtin *found =
        find_guard_builtin(intern(list->memory, called, strlen(called)), count + 1);

    return add_test(list, (test){.kind = TEST_BUILTIN,
                                 .count = count,
                                 .args = two_terms(list->memory, place_term(list, place), input),
                                 .builtin = found,
                                 .result_count = 1});
}

static bool is_void(const condition_list *list, const term *pattern)
{
    return pattern->kind == TERM_VARIABLE &&
           list->in_guard[pattern->variable] + list->in_body[pattern->variable] == 1;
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

static void match(condition_list *list, size_t place, term *pattern);

static void match_list(condition_list *list, size_t place, const term *pattern)
{
    for (size_t i = 0; i + 1 < pattern->count; i++) {
        size_t head = add_switch(list, place, pattern);

        match(list, head, pattern->args[i]);
        place = head + 1;
    }
    match(list, place, pattern->args[pattern->count - 1]);
}

static void match_vector(condition_list *list, size_t place, const term *pattern)
{
    add_switch(list, add_query(list, "vector", place, NULL), index_term(list, pattern->count));
    for (size_t i = 0; i < pattern->count; i++)
        if (!is_void(list, pattern->args[i]))
            match(list, add_query(list, "vector_element", place, index_term(list, i)),
                  pattern->args[i]);
}

static void match(condition_list *list, size_t place, term *pattern)
{
    term_kind kind = pattern->kind;

    if (kind == TERM_VARIABLE) {
        size_t *known = &list->out->places[pattern->variable];

        if (*known == NO_PLACE)
            *known = place;
        else if (*known != place)
            add_equality(list, *known, place_term(list, place));
    } else if (kind == TERM_LIST && !is_long_and_ground(pattern)) {
        match_list(list, place, pattern);
    } else if (kind == TERM_VECTOR) {
        match_vector(list, place, pattern);
    } else if (kind == TERM_STRUCTURE || kind == TERM_ATOM || kind == TERM_INTEGER) {
        size_t first = add_switch(list, place, pattern);

        for (size_t i = 0; i < pattern->count; i++)
            match(list, first + i, pattern->args[i]);
    } else {
        add_equality(list, place, pattern);
    }
}

static void lower_call(condition_list *list, const guard *source, test call)
{
    for (size_t i = 0; i < source->count; i++) {
        if (is_guard_output(source, i)) {
            call.result_count++;
            continue;
        }
        if (source->kind == GUARD_INLINE)
            add_type_test(list, place_of(list, source->args[i]), source->parameters[i].type,
                          source->parameters[i].class_name);
        ARENA_PUSH(list->memory, call.args, call.count, on_places(list, source->args[i]));
    }
    size_t result = add_test(list, call);
    for (size_t i = 0; i < source->count; i++)
        if (is_guard_output(source, i))
            match(list, result++, source->args[i]);
}

static void lower_guard(condition_list *list, const guard *source)
{
    switch (source->kind) {
    case GUARD_MATCH:
        match(list, place_of(list, source->args[0]), source->args[1]);
        break;
    case GUARD_DIFFER:
        add_test(list, (test){.kind = TEST_DIFFER,
                              .count = 2,
                              .args = two_terms(list->memory, on_places(list, source->args[0]),
                                                on_places(list, source->args[1]))});
        break;
    case GUARD_TYPE:
        add_type_test(list, place_of(list, source->args[0]), source->type, NULL);
        break;
    case GUARD_COMPARE:
        add_comparison(list, source);
        break;
    case GUARD_ASSIGN: {
        test assign = {.kind = TEST_ASSIGN,
                       .left = expression_on_places(list, source->left),
                       .result_count = 1};

        match(list, add_test(list, assign), source->args[0]);
        break;
    }
    case GUARD_BUILTIN:
        lower_call(list, source,
                   (test){.kind = TEST_BUILTIN,
                          .builtin = source->builtin,
                          .source = source->builtin->has_effects ? source : NULL});
        break;
    case GUARD_METHOD:
    case GUARD_INLINE:
        lower_call(list, source,
                   (test){.kind = source->kind == GUARD_METHOD ? TEST_METHOD : TEST_INLINE,
                          .source = source});
    }
}

static void lower_clause(condition_list *list, const clause *source, lowered_clause *out)
{
    start_conditions(list, source, out);
    for (size_t i = 0; i < list->arity; i++)
        match(list, i, source->head[i]);
    for (size_t i = 0; i < source->guard_count; i++) {
        list->at = source->guards[i].at;
        lower_guard(list, &source->guards[i]);
    }
    finish_conditions(list, source);
}

lowered_clause *lower_clauses(arena *memory, const predicate *source, decision_tree *tree)
{
    lowered_clause *clauses = ARENA_ARRAY(memory, lowered_clause, source->clause_count);
    condition_list list = new_condition_list(memory, source->arity, tree);

    for (size_t i = 0; i < source->clause_count; i++)
        lower_clause(&list, &source->clauses[i], &clauses[i]);
    return clauses;
}
