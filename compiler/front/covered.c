/* covered.c: warns of a clause that holds only when an earlier one holds too.
 *
 * A clause covers another if values for its variables turn its head into the
 * other's, and each of its tests into one of the other's or into a truth.
 */
#include "compiler/front/warnings.h"

#include <stdlib.h>

/* These bounds keep the search linear in the size of a predicate. */
enum { MAX_CLAUSES_BACK = 200, MAX_GUARDS_COMPARED = 16 };

/* A term, or what is left of a list after its first SKIPPED elements. */
typedef struct {
    const term *whole;
    size_t skipped;
} part;

typedef struct {
    part *values;              /* for the variables of the covering clause */
    KL1_STACK(size_t) defined; /* those that have one */
} matcher;

static part all_of(const term *whole)
{
    return (part){whole, 0};
}

/* Argument INDEX of GIVEN, where a list is a cell of two. */
static part argument_of(part given, size_t index)
{
    if (given.whole->kind != TERM_LIST || index == 0 || given.skipped + 2 == given.whole->count)
        return all_of(given.whole->args[given.skipped + index]);
    return (part){given.whole, given.skipped + 1};
}

/* With no MATCH, a variable of PATTERN stands only for itself. */
static bool matches(matcher *match, part pattern, part value)
{
    while (pattern.whole->kind == TERM_LIST && value.whole->kind == TERM_LIST) {
        if (!matches(match, argument_of(pattern, 0), argument_of(value, 0)))
            return false;
        pattern = argument_of(pattern, 1);
        value = argument_of(value, 1);
    }
    if (pattern.whole->kind == TERM_VARIABLE) {
        size_t variable = pattern.whole->variable;

        if (!match)
            return value.whole->kind == TERM_VARIABLE && value.whole->variable == variable;
        if (match->values[variable].whole)
            return matches(NULL, match->values[variable], value);
        match->values[variable] = value;
        KL1_PUSH(match->defined, variable);
        return true;
    }
    if (!have_same_top(pattern.whole, value.whole))
        return false;
    for (size_t i = 0; i < pattern.whole->count; i++)
        if (!matches(match, argument_of(pattern, i), argument_of(value, i)))
            return false;
    return true;
}

static bool all_match(matcher *match, term *const *patterns, term *const *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!matches(match, all_of(patterns[i]), all_of(values[i])))
            return false;
    return true;
}

static void undo_to(matcher *match, size_t count)
{
    while (match->defined.count > count)
        match->values[KL1_POP(match->defined)].whole = NULL;
}

static bool expression_matches(matcher *match, const expression *pattern, const expression *value)
{
    if (!pattern || !value)
        return pattern == value;
    if (pattern->op != value->op)
        return false;
    if (pattern->operand)
        return all_match(match, &pattern->operand, &value->operand, 1);
    return expression_matches(match, pattern->left, value->left) &&
           expression_matches(match, pattern->right, value->right);
}

/* C text may give another answer each time. */
static bool is_same_test(matcher *match, const guard *pattern, const guard *test)
{
    return pattern->kind == test->kind && pattern->kind != GUARD_INLINE &&
           pattern->count == test->count && pattern->type == test->type &&
           pattern->relation == test->relation && pattern->builtin == test->builtin &&
           pattern->name == test->name && pattern->output_count == test->output_count &&
           expression_matches(match, pattern->left, test->left) &&
           expression_matches(match, pattern->right, test->right) &&
           all_match(match, pattern->args, test->args, test->count);
}

static bool has_type(const term *value, term_type type)
{
    switch (value->kind) {
    case TERM_VARIABLE:
        return false;
    case TERM_INTEGER:
    case TERM_BIGNUM:
        return type == TYPE_BOUND || type == TYPE_ATOMIC || type == TYPE_INTEGER;
    case TERM_ATOM:
        return type == TYPE_BOUND || type == TYPE_ATOMIC || type == TYPE_ATOM;
    case TERM_LIST:
        return type == TYPE_BOUND || type == TYPE_LIST;
    default:
        return type == TYPE_BOUND;
    }
}

static bool follows_from_head(matcher *match, const guard *test)
{
    if ((test->kind != GUARD_TYPE && test->kind != GUARD_MATCH) ||
        test->args[0]->kind != TERM_VARIABLE)
        return false;
    part value = match->values[test->args[0]->variable];

    if (!value.whole)
        return false;
    return test->kind == GUARD_TYPE ? has_type(value.whole, test->type)
                                    : matches(match, all_of(test->args[1]), value);
}

static bool follows_from(matcher *match, const guard *test, const clause *given)
{
    size_t mark = match->defined.count;
    bool follows = follows_from_head(match, test);

    for (size_t i = 0; !follows && i < given->guard_count && i < MAX_GUARDS_COMPARED; i++) {
        undo_to(match, mark);
        follows = is_same_test(match, test, &given->guards[i]);
    }
    return follows;
}

static bool covers(matcher *match, const clause *general, const clause *special, size_t arity)
{
    undo_to(match, 0);
    if (general->guard_count > MAX_GUARDS_COMPARED ||
        !all_match(match, general->head, special->head, arity))
        return false;
    for (size_t i = 0; i < general->guard_count; i++)
        if (!follows_from(match, &general->guards[i], special))
            return false;
    return true;
}

/* Searches the clauses before END, and first the LIKELY one, however far back that is. */
static const clause *find_cover(matcher *match, const predicate *owner, const clause *special,
                                const clause *end, const clause *likely)
{
    size_t count = (size_t) (end - owner->clauses);

    if (likely && covers(match, likely, special, owner->arity))
        return likely;
    for (size_t i = count > MAX_CLAUSES_BACK ? count - MAX_CLAUSES_BACK : 0; i < count; i++)
        if (covers(match, &owner->clauses[i], special, owner->arity))
            return &owner->clauses[i];
    return NULL;
}

/* Among clauses that no barrier parts, a more special one can still win by chance. */
static void report_covered(diagnostics *log, const predicate *owner, const clause *covered,
                           const clause *cover, bool is_certain)
{
    report_warning(
        log, covered->at, "this %s %s never be chosen: the one on line %u holds whenever it does",
        owner->is_conditional ? "arm" : "clause", is_certain ? "can" : "may", cover->at.line);
}

/* The copies that a guard's disjunctions make of one clause are adjacent, and share its place. */
static void check_predicate(diagnostics *log, matcher *match, const predicate *owner)
{
    const clause *end = owner->clauses + owner->clause_count;
    const clause *group = owner->clauses, *last_cover = NULL;

    for (const clause *first = owner->clauses, *next = first; first < end; first = next) {
        const clause *cover = NULL;
        bool is_certain = true;

        if (first->barrier != BARRIER_NONE)
            group = first;
        for (; next < end && is_same_place(next->at, first->at); next++) {
            if (next == first || cover)
                cover = find_cover(match, owner, next, first, last_cover);
            is_certain =
                is_certain && cover && (cover < group || covers(match, next, cover, owner->arity));
        }
        if (cover) {
            report_covered(log, owner, first, cover, is_certain);
            last_cover = cover;
        }
    }
}

static size_t most_variables(const unit *file)
{
    size_t most = 1;

    for (size_t i = 0; i < file->predicate_count; i++)
        for (size_t j = 0; j < file->predicates[i]->clause_count; j++)
            if (file->predicates[i]->clauses[j].variable_count > most)
                most = file->predicates[i]->clauses[j].variable_count;
    return most;
}

void warn_of_covered_clauses(diagnostics *log, const unit *file)
{
    matcher match = {.values = kl1_calloc(most_variables(file), sizeof(part))};

    for (size_t i = 0; i < file->predicate_count && wants_warnings(log); i++)
        check_predicate(log, &match, file->predicates[i]);
    free(match.values);
    free(match.defined.items);
}
