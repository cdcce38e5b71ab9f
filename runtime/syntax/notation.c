/* notation.c: the choice of operators and parentheses. */
#include "runtime/syntax/notation.h"
#include "runtime/core/parts.h"

/* Whatever the table says, a reader takes [] for no operator, and the comma for its usual one. */
static const kl1_op_entry *find_operator(kl1_notation notation, kl1_term name)
{
    if (!notation.operators || (notation.is_exact && name == KL1_NIL))
        return NULL;
    if (kl1_is_named(name, '|'))
        return &kl1_bar_operator;
    if (notation.is_exact && kl1_is_named(name, ','))
        return &kl1_comma_operator;
    return kl1_op_find(notation.operators, kl1_atom_of(name)->name, kl1_atom_of(name)->length);
}

/* Every definition of a name counts, whichever is used. */
static bool exceeds(const kl1_op_entry *entry, kl1_write_place place)
{
    return entry->prefix.priority > place.limit || entry->infix.priority > place.limit ||
           entry->postfix.priority > place.limit;
}

/* The definition that a structure is written with, or null. */
static const kl1_op *applicable(const kl1_op_entry *entry, size_t arity)
{
    const kl1_op *op = arity == 2                   ? &entry->infix
                       : entry->prefix.priority > 0 ? &entry->prefix
                                                    : &entry->postfix;

    return arity <= 2 && op->priority > 0 ? op : NULL;
}

/* Whether a reader would draw the operator that follows into this term. */
static bool captures_follower(const kl1_op_entry *entry, const kl1_op *op, int follower)
{
    return follower > 0 &&
           (op == &entry->postfix ? entry->infix.priority > 0 : op->right >= follower);
}

kl1_layout kl1_lay_out(kl1_notation notation, const kl1_functor *functor, kl1_write_place place)
{
    const kl1_op_entry *entry = find_operator(notation, functor->name);
    const kl1_op *op = entry ? applicable(entry, functor->arity) : NULL;
    bool is_enclosed = entry && exceeds(entry, place);

    if (!op)
        return (kl1_layout){.fixity = KL1_AS_FUNCTOR, .is_enclosed = is_enclosed};
    is_enclosed |= notation.is_exact && captures_follower(entry, op, place.follower);
    return (kl1_layout){
        .fixity = op == &entry->prefix  ? KL1_AS_PREFIX
                  : op == &entry->infix ? KL1_AS_INFIX
                                        : KL1_AS_POSTFIX,
        .is_enclosed = is_enclosed,
        .left = {(uint16_t) op->left, (uint16_t) op->priority},
        .right = {(uint16_t) op->right, is_enclosed ? 0 : place.follower},
    };
}

kl1_atom_layout kl1_lay_out_atom(kl1_notation notation, kl1_term atom, kl1_write_place place,
                                 bool is_operand, bool after_prefix)
{
    const kl1_op_entry *entry = find_operator(notation, atom);

    if (entry && exceeds(entry, place))
        return KL1_ATOM_ENCLOSED;
    if (!entry || !notation.is_exact || !is_operand)
        return KL1_ATOM_BARE;
    if (entry == &kl1_bar_operator || entry == &kl1_comma_operator ||
        (after_prefix && place.follower > 0))
        return KL1_ATOM_ENCLOSED;
    return entry->prefix.priority > 0 && place.follower > 0 ? KL1_ATOM_DOUBTFUL : KL1_ATOM_BARE;
}

bool kl1_settles_reading(kl1_notation notation, kl1_term infix, kl1_term right,
                         kl1_write_place place)
{
    const kl1_op_entry *entry = find_operator(notation, infix);

    if (entry->prefix.priority > 0 || entry->postfix.priority > 0 || kl1_is_named(infix, '-'))
        return false;
    if (!kl1_is_atom(right))
        return kl1_is_small(right) ? kl1_small_value(right) >= 0
                                   : kl1_is_list(right) || kl1_is_container(right);
    entry = find_operator(notation, right);
    if (entry == &kl1_bar_operator || entry == &kl1_comma_operator)
        return false;
    return !entry ||
           (place.follower == 0 && entry->postfix.priority == 0 && !exceeds(entry, place));
}
