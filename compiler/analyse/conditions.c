/* conditions.c: numbers the places, and gives each test its key.
 *
 * A place is numbered by a text that says how its value is got, so clauses that
 * look at the same thing in the same way end up with the same tests.
 */
#include "compiler/analyse/conditions.h"

static size_t number_places(condition_list *list, const char *key, size_t count)
{
    size_t **first = (size_t **) map_text_slot(&list->first_places, key);

    if (!*first) {
        *first = ARENA_NEW(list->memory, size_t);
        **first = list->tree->place_count;
        for (size_t i = 0; i < count; i++)
            ARENA_PUSH(list->memory, list->tree->is_used, list->tree->place_count, false);
    }
    return **first;
}

term *place_term(const condition_list *list, size_t place)
{
    list->tree->is_used[place] = true;
    if (place < list->arity && list->tree->uses[place] == PLACE_UNTESTED)
        list->tree->uses[place] = PLACE_TESTED;
    return variable_term(list->memory, place);
}

term *on_places(const condition_list *list, term *source)
{
    if (source->kind == TERM_VARIABLE)
        return place_term(list, list->out->places[source->variable]);
    if (source->count == 0)
        return source;
    term *copy = copy_term(list->memory, *source);
    copy->args = ARENA_ARRAY(list->memory, term *, source->count);
    for (size_t i = 0; i < source->count; i++)
        copy->args[i] = on_places(list, source->args[i]);
    return copy;
}

expression *expression_on_places(const condition_list *list, const expression *source)
{
    if (!source)
        return NULL;
    expression *copy = memcpy(ARENA_NEW(list->memory, expression), source, sizeof *source);
    copy->operand = source->operand ? on_places(list, source->operand) : NULL;
    copy->left = expression_on_places(list, source->left);
    copy->right = expression_on_places(list, source->right);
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

static const char *test_key(const condition_list *list, const test *each)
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
    const char *kept = intern(list->memory, key.bytes, key.length)->bytes;
    kl1_text_free(&key);
    return kept;
}

/* Returns the condition, valid until the next is added. */
static condition *add_condition(condition_list *list, test wanted)
{
    test *made = memcpy(ARENA_NEW(list->memory, test), &wanted, sizeof wanted);
    const char *key = test_key(list, made);

    made->at = list->at;
    if (made->result_count > 0)
        made->first_result = number_places(list, key, made->result_count);
    ARENA_PUSH(list->memory, list->out->conditions, list->out->count,
               (condition){.test = made, .test_key = key, .branch_key = ""});
    return &list->out->conditions[list->out->count - 1];
}

size_t add_test(condition_list *list, test wanted)
{
    return add_condition(list, wanted)->test->first_result;
}

size_t add_switch(condition_list *list, size_t place, const term *pattern)
{
    condition *added =
        add_condition(list, (test){.kind = TEST_SWITCH,
                                   .count = 1,
                                   .args = two_terms(list->memory, place_term(list, place), NULL)});
    size_t parts = pattern->kind == TERM_LIST ? 2 : pattern->count;

    if (place < list->arity && pattern->kind == TERM_LIST)
        list->tree->uses[place] = PLACE_LIST;
    added->branch_key =
        pattern->kind == TERM_INTEGER
            ? arena_printf(list->memory, "%lld", (long long) pattern->integer)
            : arena_printf(list->memory, "%p/%zu",
                           pattern->kind == TERM_LIST ? NULL : (const void *) pattern->name, parts);
    added->branch = (branch){.pattern = pattern, .part_count = parts};
    if (parts > 0)
        added->branch.first_part = number_places(
            list, arena_printf(list->memory, "parts %zu %s", place, added->branch_key), parts);
    return added->branch.first_part;
}

size_t place_of(condition_list *list, term *source)
{
    if (source->kind == TERM_VARIABLE)
        return list->out->places[source->variable];
    return add_test(list, (test){.kind = TEST_LET,
                                 .count = 1,
                                 .args = two_terms(list->memory, on_places(list, source), NULL),
                                 .result_count = 1});
}

void add_equality(condition_list *list, size_t place, term *other)
{
    add_test(list, (test){.kind = TEST_EQUAL,
                          .count = 2,
                          .args = two_terms(list->memory, place_term(list, place), other)});
}

void add_type_test(condition_list *list, size_t place, term_type type, const name *class_name)
{
    if (type != TYPE_ANY)
        add_test(list, (test){.kind = TEST_TYPE,
                              .count = 1,
                              .args = two_terms(list->memory, place_term(list, place), NULL),
                              .type = type,
                              .class_name = class_name});
}

static bool is_constant(const expression *side)
{
    return side->operand && side->operand->kind != TERM_VARIABLE;
}

/* Sides are put in one order, so that X < Y and Y =< X share a test. */
void add_comparison(condition_list *list, const guard *source)
{
    static const unsigned outcomes_of[] = {[RELATION_LESS] = OUTCOME_LESS,
                                           [RELATION_NOT_GREATER] = OUTCOME_LESS | OUTCOME_EQUAL,
                                           [RELATION_EQUAL] = OUTCOME_EQUAL,
                                           [RELATION_NOT_EQUAL] = OUTCOME_LESS | OUTCOME_GREATER,
                                           [RELATION_NOT_LESS] = OUTCOME_EQUAL | OUTCOME_GREATER,
                                           [RELATION_GREATER] = OUTCOME_GREATER};
    expression *left = expression_on_places(list, source->left);
    expression *right = expression_on_places(list, source->right);
    unsigned outcomes = outcomes_of[source->relation];
    bool swaps = !is_constant(right) &&
                 (is_constant(left) || (left->operand && right->operand &&
                                        left->operand->variable > right->operand->variable));

    if (swaps)
        outcomes = (outcomes & OUTCOME_EQUAL) | (outcomes & OUTCOME_LESS ? OUTCOME_GREATER : 0) |
                   (outcomes & OUTCOME_GREATER ? OUTCOME_LESS : 0);
    condition *added =
        add_condition(list, (test){.kind = TEST_COMPARE,
                                   .left = swaps ? right : left,
                                   .right = swaps ? left : right,
                                   .is_equality = source->relation == RELATION_EQUAL ||
                                                  source->relation == RELATION_NOT_EQUAL});
    added->branch.outcomes = outcomes;
    added->branch_key = arena_printf(list->memory, "%u", outcomes);
}

/* A test made again would give its places a second value. */
static void drop_repeated_tests(condition_list *list)
{
    lowered_clause *out = list->out;
    size_t kept = 0;

    for (size_t i = 0; i < out->count; i++) {
        const condition each = out->conditions[i];
        void **last_user = map_text_slot(
            &list->last_users,
            arena_printf(list->memory, "%p %s", (const void *) each.test_key, each.branch_key));

        if (*last_user != out)
            out->conditions[kept++] = each;
        *last_user = out;
    }
    out->count = kept;
}

condition_list new_condition_list(arena *memory, size_t arity, decision_tree *tree)
{
    condition_list list = {.memory = memory,
                           .tree = tree,
                           .arity = arity,
                           .first_places = {.memory = memory},
                           .last_users = {.memory = memory}};

    tree->uses = ARENA_ARRAY(memory, place_use, arity);
    number_places(&list, "arguments", arity);
    return list;
}

void start_conditions(condition_list *list, const clause *source, lowered_clause *out)
{
    list->out = out;
    list->in_guard = count_in_guard(list->memory, source, list->arity);
    list->in_body = count_in_body(list->memory, source);
    list->at = source->at;
    list->out->places = ARENA_ARRAY(list->memory, size_t, source->variable_count);
    for (size_t i = 0; i < source->variable_count; i++)
        list->out->places[i] = NO_PLACE;
}

void finish_conditions(condition_list *list, const clause *source)
{
    size_t *places = list->out->places;

    drop_repeated_tests(list);
    for (size_t i = 0; i < source->variable_count; i++) {
        if (list->in_body[i] == 0)
            places[i] = NO_PLACE;
        if (places[i] != NO_PLACE)
            list->tree->is_used[places[i]] = true;
    }
}
