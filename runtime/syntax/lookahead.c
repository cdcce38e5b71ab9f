/* lookahead.c: chooses between the readings of an operator's name.
 *
 * Such a name can also be a plain atom, and the reading that takes more tokens
 * wins.  Readings can differ only within a run of operator names, as in `- * 3`.
 * One backward pass over the run finds those that get through it, so the parser
 * never has to backtrack.
 */
#include "runtime/syntax/literals.h"
#include "runtime/syntax/parser_work.h"

const kl1_op_entry *kl1_operator_at(parser_work *work, size_t index)
{
    const kl1_token *token = &work->tokens[index];

    if (token->kind == KL1_TOKEN_ATOM)
        return kl1_op_find(work->operators, work->text + token->start, token->end - token->start);
    if (token->kind != KL1_TOKEN_QUOTED_ATOM)
        return NULL;

    size_t mark = work->names.length, fault = 0;
    if (kl1_unquote(work->text, token, &work->names, &fault))
        return NULL;
    size_t length = work->names.length - mark;
    work->names.length = mark;
    return kl1_op_find(work->operators, work->names.bytes + mark, length);
}

static bool starts_term(const kl1_token *token)
{
    return token->kind <= KL1_TOKEN_OPEN_PAREN || token->kind == KL1_TOKEN_OPEN_BRACKET ||
           token->kind == KL1_TOKEN_OPEN_BRACE;
}

/* Whether the operator's name at INDEX starts an operand without being a prefix operator. */
static bool is_primary(const parser_work *work, size_t index, token_readings next)
{
    const kl1_token *token = &work->tokens[index];

    return next.after_operand || touches_parenthesis(token) || is_negative_number(work, token);
}

static void survey_run(parser_work *work, size_t first)
{
    size_t last = first;

    while (kl1_operator_at(work, last))
        last++;
    bool starts = starts_term(&work->tokens[last]);
    token_readings next = {.as_operand = starts, .after_operand = !starts};

    work->readings.count = 0;
    work->readings_end = last + 1;
    KL1_PUSH(work->readings, next);
    for (size_t i = last; i-- > first;) {
        const kl1_op_entry *entry = kl1_operator_at(work, i);

        next = (token_readings){.as_operand = is_primary(work, i, next) ||
                                              (entry->prefix.priority && next.as_operand),
                                .after_operand = (entry->infix.priority && next.as_operand) ||
                                                 (entry->postfix.priority && next.after_operand)};
        KL1_PUSH(work->readings, next);
    }
}

/* INDEX is never before the start of the run that was surveyed last. */
static token_readings readings_at(parser_work *work, size_t index)
{
    if (index >= work->readings_end)
        survey_run(work, index);
    return work->readings.items[work->readings_end - 1 - index];
}

/* Whether an operand of at most priority LIMIT starts at the operator's name at INDEX. */
static bool starts_operand_within(parser_work *work, size_t index, int limit)
{
    int priority = kl1_operator_at(work, index)->prefix.priority;
    token_readings next = readings_at(work, index + 1);

    return is_primary(work, index, next) || (priority && priority <= limit && next.as_operand);
}

const kl1_op *kl1_prefix_reading(parser_work *work, size_t index, int limit)
{
    const kl1_token *token = &work->tokens[index];
    const kl1_op_entry *entry = starts_term(token + 1) ? kl1_operator_at(work, index) : NULL;

    if (!entry || !entry->prefix.priority)
        return NULL;
    bool can_be_atom = readings_at(work, index + 1).after_operand;
    bool is_operator = !can_be_atom;

    if (entry->prefix.priority > limit) /* a sign is let through, as in a * -b */
        is_operator &= is_symbol(work, token, '-') || is_symbol(work, token, '+');
    else if (can_be_atom)
        is_operator = starts_operand_within(work, index + 1, entry->prefix.right);
    return is_operator ? &entry->prefix : NULL;
}

bool kl1_reads_as_postfix(parser_work *work, size_t index, const kl1_op_entry *entry)
{
    if (!entry->postfix.priority || !entry->infix.priority)
        return entry->postfix.priority != 0;
    if (!readings_at(work, index + 1).as_operand)
        return true;
    return readings_at(work, index + 1).after_operand &&
           !starts_operand_within(work, index + 1, entry->infix.right);
}
