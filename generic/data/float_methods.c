/* float_methods.c: the methods of the class float. */
#include "runtime/core/method.h"
#include "runtime/values/arithmetic.h"
#include "runtime/values/float.h"

#include <kl1/string.h>

#include <stdlib.h>

static void new_float(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (kl1_is_integer(args[1]))
        args[0] = kl1_integer_arithmetic(KL1_OP_TO_FLOAT, args[1], KL1_NONE);
    else if (kl1_is_string(args[1]))
        args[0] = kl1_float(strtod(kl1_expect_string(args[1], NULL), NULL));
    else
        kl1_error("expected an integer or a string, found %s", kl1_show(args[1]));
}

const kl1_method kl1_float_constructors[] = {{"new", "-+", new_float, false}, {0}};

static void apply(kl1_operator op, const kl1_object *self, kl1_term *args)
{
    bool is_binary = kl1_operator_arity(op) == 2;

    if (is_binary)
        kl1_expect_float(args[0]);
    args[is_binary] = kl1_float_arithmetic(op, kl1_object_term(self), is_binary ? *args : KL1_NONE);
    if (args[is_binary] == KL1_NOT_FINITE)
        kl1_error("%s has no integer value", kl1_show(kl1_object_term(self)));
}

/* X(operator, unused, method name, operand count), as in <kl1/operator.h>. */
#define OPERATIONS(X)             \
    X(ADD, 0, "add", 2)           \
    X(SUBTRACT, 0, "subtract", 2) \
    X(MULTIPLY, 0, "multiply", 2) \
    X(DIVIDE, 0, "divide", 2)     \
    X(PLUS, 0, "plus", 1)         \
    X(NEGATE, 0, "minus", 1)      \
    X(TO_INTEGER, 0, "int", 1)    \
    KL1_FLOAT_FUNCTIONS(X)

#define DEFINE_METHOD(op, code, name, count)               \
    static void run_##op(kl1_object *self, kl1_term *args) \
    {                                                      \
        apply(KL1_OP_##op, self, args);                    \
    }
OPERATIONS(DEFINE_METHOD)

static void print(kl1_object *self, kl1_term *args)
{
    kl1_text text = {0};

    self->type->print(self, &text, KL1_STYLE_PUTT);
    args[0] = kl1_string(text.bytes, text.length);
    kl1_text_free(&text);
}

#define LIST_METHOD(op, code, name, count) {name, (count) == 2 ? "+-" : "-", run_##op, false},
const kl1_method kl1_float_methods[] = {{"print", "-", print, false}, OPERATIONS(LIST_METHOD){0}};

#define COMPARISONS(X)      \
    X(less_than, <)         \
    X(not_greater_than, <=) \
    X(equal, ==)            \
    X(not_equal, !=)        \
    X(not_less_than, >=)    \
    X(greater_than, >)

#define DEFINE_TEST(name, relation)                                            \
    static bool test_##name(kl1_object *self, kl1_term *args)                  \
    {                                                                          \
        return kl1_is_float(args[0]) && kl1_float_value(kl1_object_term(self)) \
                                            relation kl1_float_value(args[0]); \
    }
COMPARISONS(DEFINE_TEST)

#define LIST_TEST(name, relation) {#name, "+", test_##name},
const kl1_guard_method kl1_float_guard_methods[] = {{"float", "", kl1_always_holds},
                                                    COMPARISONS(LIST_TEST){0}};
