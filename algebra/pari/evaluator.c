/* evaluator.c: the class behind the KL1 module `pari`, whose methods reply rather than fail.
 *
 * An evaluator works in the scratch scope, unless it was made for a session.
 */
#include "algebra/pari/gp.h"
#include "algebra/pari/value.h"
#include "algebra/pari/variables.h"

typedef struct {
    kl1_term text;
    size_t bytes_done;
} script;

static kl1_pari_scope **scope_in(const kl1_object *self)
{
    return kl1_payload(self);
}

static kl1_term run_lines(void *input)
{
    script *lines = input;

    return kl1_pari_object(kl1_pari_run_lines(lines->text, &lines->bytes_done));
}

/* Each of the next four tasks is given the arguments of its method. */
static kl1_term call_function(void *input)
{
    const kl1_term *args = input;

    return kl1_pari_object(kl1_pari_call(args[0], args[1]));
}

static kl1_term read_term(void *input)
{
    return kl1_pari_object(kl1_pari_from_term(*(const kl1_term *) input));
}

static kl1_term read_expression(void *input)
{
    return kl1_pari_object(kl1_pari_evaluate(*(const kl1_term *) input));
}

static kl1_term assign(void *input)
{
    const kl1_term *args = input;
    const char *name = kl1_pari_require_free_name(kl1_pari_expect_name(args[0]));
    const char *setter = stack_sprintf("(kl1_0)->%s=kl1_0", name);
    GEN value = kl1_pari_from_term(args[1]);

    kl1_pari_expect_effects();
    return kl1_pari_object(closure_callgen1(gp_read_str(setter), value));
}

static void call_method(kl1_object *self, kl1_term *args)
{
    args[2] = kl1_pari_reply(*scope_in(self), call_function, args);
}

static void value_method(kl1_object *self, kl1_term *args)
{
    args[1] = kl1_pari_reply(*scope_in(self), read_term, args);
}

static void eval_method(kl1_object *self, kl1_term *args)
{
    args[1] = *scope_in(self) ? kl1_pari_reply(*scope_in(self), run_lines, &(script){args[0], 0})
                              : kl1_pari_reply(NULL, read_expression, args);
}

static void set_method(kl1_object *self, kl1_term *args)
{
    args[2] = kl1_pari_reply(*scope_in(self), assign, args);
}

static void finalize(kl1_object *self)
{
    if (*scope_in(self))
        kl1_pari_free_scope(*scope_in(self));
    *scope_in(self) = NULL;
}

static void close_method(kl1_object *self, kl1_term *args)
{
    (void) args;
    finalize(self);
}

static void new_evaluator(kl1_object *self, kl1_term *args);

const kl1_class kl1_pari_evaluator_class = {
    .name = "pari_evaluator",
    .size = sizeof(kl1_pari_scope *),
    .constructors = (const kl1_method[]){{"new", "-+", new_evaluator, false}, {0}},
    .methods = (const kl1_method[]){{"call", "+*-", call_method, false},
                                    {"value", "*-", value_method, false},
                                    {"eval", "+-", eval_method, false},
                                    {"set", "+*-", set_method, false},
                                    {"close", "", close_method, false},
                                    {0}},
    .finalize = finalize,
};

/* A task, since a scope starts from the settings of a running PARI. */
static kl1_term open_scope(void *evaluator)
{
    *scope_in(evaluator) = kl1_pari_new_scope();
    return KL1_NIL;
}

/* The argument is `session` or `scratch`. */
static void new_evaluator(kl1_object *self, kl1_term *args)
{
    self = kl1_new_object(&kl1_pari_evaluator_class, 0);
    if (args[1] == KL1_ATOM("session"))
        kl1_pari_require(NULL, open_scope, self);
    args[0] = kl1_object_term(self);
}
