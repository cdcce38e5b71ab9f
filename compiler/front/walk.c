/* walk.c: recursion over expanded terms, whose depth is limited. */
#include "compiler/front/walk.h"

void for_each_leaf(const term *root, term_visitor *visit, void *context)
{
    if (root->count == 0)
        visit(context, root);
    for (size_t i = 0; i < root->count; i++)
        for_each_leaf(root->args[i], visit, context);
}

void for_each_operand(const expression *root, term_visitor *visit, void *context)
{
    if (!root)
        return;
    if (root->operand)
        visit(context, root->operand);
    for_each_operand(root->left, visit, context);
    for_each_operand(root->right, visit, context);
}

bool is_guard_output(const guard *test, size_t index)
{
    switch (test->kind) {
    case GUARD_MATCH:
        return index == 1;
    case GUARD_ASSIGN:
        return true;
    case GUARD_BUILTIN:
        return test->builtin->modes[index] == '-';
    case GUARD_METHOD:
        return index >= test->count - test->output_count;
    case GUARD_INLINE:
        return test->parameters[index].is_output;
    default:
        return false;
    }
}
