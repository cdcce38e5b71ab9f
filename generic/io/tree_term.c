/* tree_term.c: from the parser's nodes, in postfix order, to a term on the heap. */
#include <gmp.h>

#include "generic/io/tree_term.h"

#include <kl1/number.h>
#include <kl1/string.h>
#include <kl1/vector.h>

/* The finished subterms that have no parent yet; and the variables, by their number. */
static KL1_STACK(kl1_term) values, variables;

static const kl1_term *take_children(const kl1_node *node)
{
    values.count -= node->count;
    return node->count > 0 ? values.items + values.count : NULL;
}

static kl1_term make_variable(const kl1_node *node)
{
    while (variables.count <= node->number)
        KL1_PUSH(variables, kl1_new_variable());
    return variables.items[node->number];
}

static kl1_term make_bignum(const kl1_node *node)
{
    mpz_t value;

    mpz_init_set_str(value, node->name, node->radix);
    kl1_term term = kl1_integer_from_mpz(value);

    mpz_clear(value);
    return term;
}

static kl1_term make_list(const kl1_node *node, bool is_wrapped)
{
    kl1_term list = KL1_POP(values);

    for (size_t i = 1; i < node->count; i++) {
        list = kl1_cons(KL1_POP(values), list);
        if (is_wrapped)
            list = KL1_STRUCT("list", list);
    }
    return list;
}

static kl1_term make_term(const kl1_node *node)
{
    switch (node->kind) {
    case KL1_NODE_VARIABLE:
        return make_variable(node);
    case KL1_NODE_INTEGER:
        return kl1_small(node->integer);
    case KL1_NODE_BIGNUM:
        return make_bignum(node);
    case KL1_NODE_FLOAT:
        return kl1_float(node->real);
    case KL1_NODE_ATOM:
        return kl1_atom_from_bytes(node->name, node->length);
    case KL1_NODE_STRING:
        return kl1_string(node->name, node->length);
    case KL1_NODE_LIST:
        return make_list(node, false);
    case KL1_NODE_STRUCTURE:
        return kl1_struct(
            kl1_intern_functor(kl1_atom_from_bytes(node->name, node->length), node->count),
            take_children(node));
    default:
        return kl1_vector(take_children(node), node->count);
    }
}

static kl1_term make_wrapped_term(const kl1_node *node)
{
    switch (node->kind) {
    case KL1_NODE_VARIABLE:
        return KL1_STRUCT("variable", kl1_string(node->name, node->length));
    case KL1_NODE_INTEGER:
    case KL1_NODE_BIGNUM:
        return KL1_STRUCT("integer", make_term(node));
    case KL1_NODE_FLOAT:
        return KL1_STRUCT("floating_point", make_term(node));
    case KL1_NODE_ATOM:
        return KL1_STRUCT("atom", make_term(node));
    case KL1_NODE_STRING:
        return KL1_STRUCT("string", make_term(node));
    case KL1_NODE_LIST:
        return make_list(node, true);
    case KL1_NODE_STRUCTURE:
        return KL1_STRUCT("functor", make_term(node));
    default:
        return KL1_STRUCT("vector", make_term(node));
    }
}

kl1_term kl1_term_of_tree(const kl1_parser *parser, bool is_wrapped)
{
    values.count = variables.count = 0;
    for (size_t i = 0; i < parser->nodes.count; i++) {
        const kl1_node *node = &parser->nodes.items[i];
        kl1_term term = is_wrapped ? make_wrapped_term(node) : make_term(node);

        KL1_PUSH(values, term);
    }
    return values.items[0];
}
