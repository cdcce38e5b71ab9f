/* guards.c: the code of each kind of test but the switch. */
#include "compiler/emit/emitter.h"
#include "compiler/walk.h"

typedef struct {
    activation *frame;
    function *code;
    attempt *here;
    const test *tested;
} guard_context;

static const char *fail(const guard_context *context)
{
    return jump_to(context->code, next_alternative(context->here));
}

/* Goes on only if PLACE, once dereferenced, meets CONDITION.  A bound term that does not meet
 * it fails, or leaves for the general version if it meets RESCUE. */
static void require(const guard_context *context, size_t place, const char *condition,
                    const char *rescue, unsigned known)
{
    function *code = context->code;
    const char *retry = place_loop_label(code, "retry");
    const char *mismatch = on_mismatch(context->frame, context->here, place, retry);
    const char *rescued =
        rescue ? format(code, "if (%s) %s ", rescue, jump_to(code, context->frame->fallback)) : "";

    statement(code, rescue ? "if (kl1_unlikely(!(%s))) { %s%s%s }" : "if (!(%s)) { %s%s%s }",
              condition, mismatch, rescued, fail(context));
    learn(code, context->frame->places[place], known);
}

static void require_bound(const guard_context *context, const term *input)
{
    function *code = context->code;

    if (input->kind != TERM_VARIABLE)
        return;
    operand value = context->frame->places[input->variable];
    if (knows(code, value, KNOWN_BOUND))
        return;
    statement(code, "while (kl1_unlikely(kl1_is_ref(%s))) if (!kl1_follow(%s)) %s", value.term,
              value.term, wait_for(context->here, value.term, input->variable));
    learn(code, value, KNOWN_BOUND);
}

static void emit_type_test(const guard_context *context)
{
    static const char *const conditions[] = {
        [TYPE_ATOMIC] = "atomic",  [TYPE_INTEGER] = "integer", [TYPE_SMALL] = "small",
        [TYPE_ATOM] = "atom",      [TYPE_LIST] = "list",       [TYPE_FLOAT] = "float",
        [TYPE_VECTOR] = "vector",  [TYPE_STRING] = "string",   [TYPE_OBJECT] = "object",
        [TYPE_FUNCTOR] = "functor"};
    function *code = context->code;
    const test *tested = context->tested;
    size_t place = tested->args[0]->variable;
    bool wants_small = tested->type == TYPE_INTEGER && code->is_fast;
    unsigned known = wants_small || tested->type == TYPE_SMALL ? KNOWN_SMALL
                     : tested->type == TYPE_FLOAT              ? KNOWN_FLOAT
                                                               : KNOWN_BOUND;

    if (tested->type == TYPE_BOUND) {
        require_bound(context, tested->args[0]);
        return;
    }
    if (known != KNOWN_BOUND && knows(code, context->frame->places[place], known))
        return;
    const char *subject = subject_of(context->frame, place).term;
    const char *condition = tested->class_name
                                ? format(code, "kl1_is_instance(%s, %s)", subject,
                                         class_address(code->file, tested->class_name))
                                : format(code, "kl1_is_%s(%s)",
                                         wants_small ? "small" : conditions[tested->type], subject);

    require(context, place, condition,
            wants_small ? format(code, "kl1_is_bignum(%s)", subject) : NULL, known);
}

static void require_number(const expression *leaf, void *outer)
{
    const guard_context *context = outer;
    function *code = context->code;
    unsigned type = leaf->is_float ? KNOWN_FLOAT : KNOWN_SMALL;

    if (leaf->operand->kind != TERM_VARIABLE)
        return;
    size_t place = leaf->operand->variable;
    operand value = context->frame->places[place];
    if (!code->is_fast || !value.is_variable)
        require_bound(context, leaf->operand);
    else if (!knows(code, value, type))
        require(context, place,
                format(code, "kl1_is_%s(%s)", leaf->is_float ? "float" : "small", value.term),
                format(code, "kl1_is_object(%s)", value.term), type);
}

/* VERDICT is a C variable that holds a kl1_verdict, or a value if HAS_VALUE. */
static const char *on_verdict(const guard_context *context, const char *verdict, bool has_value)
{
    const char *waiting = wait_for(context->here, verdict, NO_PLACE);

    if (has_value)
        return format(context->code, "if (%s == KL1_FAILS) %s if (kl1_is_ref(%s)) %s", verdict,
                      fail(context), verdict, waiting);
    return format(context->code,
                  "if (%s != KL1_HOLDS) { if (kl1_unlikely(%s != KL1_FAILS)) %s %s }", verdict,
                  verdict, waiting, fail(context));
}

static void check(const guard_context *context, const char *call)
{
    const char *verdict = new_variable(context->code, call, 0).term;

    statement(context->code, "%s", on_verdict(context, verdict, false));
}

/* The general form of an expression: the statements FAST if its condition holds; otherwise
 * the runtime puts its answer in VERDICT, and the statements SLOW follow. */
static void evaluate(const guard_context *context, fast_arithmetic inlined, const char *fast,
                     const char *verdict, const char *slow)
{
    function *code = context->code;
    const test *tested = context->tested;

    if (inlined.is_possible && !inlined.condition) {
        statement(code, "%s", fast);
        return;
    }
    const char *site = expression_site(code->file, context->frame->callee->source->module,
                                       tested->at, tested->left, tested->right,
                                       tested->is_equality ? KL1_OP_EQUAL : KL1_OP_COMPARE);
    const char *operands = operand_array(code, context->frame->places, tested->left, tested->right);
    if (inlined.is_possible)
        statement(code, "if (kl1_likely(%s)) { %s } else", inlined.condition, fast);
    statement(code, "{ %s = kl1_evaluate_guard(%s, %s); %s %s}", verdict, site, operands,
              on_verdict(context, verdict, true), slow);
}

static fast_arithmetic prepare_arithmetic(const guard_context *context)
{
    const test *tested = context->tested;
    const activation *frame = context->frame;

    each_operand(tested->left, require_number, (void *) context);
    each_operand(tested->right, require_number, (void *) context);
    return context->code->is_fast
               ? speculate(context->code, frame->places, tested->left, tested->right,
                           frame->fallback)
               : inline_arithmetic(context->code, frame->places, tested->left, tested->right);
}

static void emit_assignment(const guard_context *context)
{
    function *code = context->code;
    fast_arithmetic inlined = prepare_arithmetic(context);
    operand *result = &context->frame->places[context->tested->first_result];

    if (code->is_fast) {
        *result = keep_number(code, inlined.left);
        return;
    }
    *result = new_variable(code, NULL, context->tested->left->is_float ? KNOWN_FLOAT : KNOWN_BOUND);
    evaluate(context, inlined, assignment_of(code, result->term, inlined.left), result->term, "");
}

static const char *number_text(const function *code, operand value)
{
    return value.real ? value.real : format(code, "(int64_t) %s", value.term ? value.term : "0");
}

static void emit_comparison(const guard_context *context, const alternative *tested)
{
    static const char *const relations[] = {NULL, "<", "==", "<=", ">", "!=", ">="};
    function *code = context->code;
    fast_arithmetic inlined = prepare_arithmetic(context);
    const char *type = tested->test->left->is_float ? "double" : "int64_t";
    const char *left = new_local(code, type), *right = new_local(code, type);
    const char *fast = format(code, "%s = %s; %s = %s;", left, number_text(code, inlined.left),
                              right, number_text(code, inlined.right));

    if (code->is_fast) {
        statement(code, "%s", fast);
    } else {
        const char *verdict = new_local(code, "kl1_term");

        evaluate(context, inlined, fast, verdict,
                 format(code, "%s = (%s) kl1_small_value(%s); %s = %d; ", left, type, verdict,
                        right, tested->test->is_equality));
    }
    for (size_t i = 0; i < tested->branch_count; i++) {
        bool is_last = i + 1 == tested->branch_count;
        label *other = is_last ? next_alternative(context->here) : new_label(code, "other");

        statement(code, "if (!(%s %s %s)) %s", left, relations[tested->branches[i]->outcomes],
                  right, jump_to(code, other));
        emit_branch(context->here, tested->branches[i]);
        if (!is_last)
            place_label(code, other);
    }
}

static const char *inputs_of(const guard_context *context)
{
    const test *tested = context->tested;
    const char **inputs = ARENA_ARRAY(context->code->memory, const char *, tested->count);

    for (size_t i = 0; i < tested->count; i++)
        inputs[i] = build_text(context->code, context->frame->places, tested->args[i]);
    return join(context->code, inputs, tested->count, ", ");
}

static bool is_immediate(const guard_context *context, const term *value)
{
    return value->kind == TERM_ATOM || value->kind == TERM_INTEGER ||
           (value->kind == TERM_VARIABLE &&
            knows(context->code, context->frame->places[value->variable], KNOWN_SMALL));
}

/* Two terms can be told apart by their words if one of them is an atom or a small integer. */
static void emit_equality(const guard_context *context, bool is_equal)
{
    function *code = context->code;
    term *const *args = context->tested->args;

    require_bound(context, args[0]);
    require_bound(context, args[1]);
    const char *left = build_text(code, context->frame->places, args[0]);
    const char *right = build_text(code, context->frame->places, args[1]);
    if (left != right && (is_immediate(context, args[0]) || is_immediate(context, args[1])))
        statement(code, "if (%s %s %s) %s", left, is_equal ? "!=" : "==", right, fail(context));
    else
        check(context,
              format(code, "%s(%s, %s)", is_equal ? "kl1_same" : "kl1_differ", left, right));
}

static void emit_builtin(const guard_context *context)
{
    function *code = context->code;
    const test *tested = context->tested;
    const char *modes = tested->builtin->modes;
    size_t arity = tested->count + tested->result_count;
    const char **args = ARENA_ARRAY(code->memory, const char *, arity + 1);
    operand *result = &context->frame->places[tested->first_result];

    for (size_t i = 0; i < tested->count; i++)
        require_bound(context, tested->args[i]);
    for (size_t i = 0, input = 0; i < arity; i++) {
        if (modes[i] == '-') {
            *result = new_variable(code, "0", tested->builtin->gives_small ? KNOWN_SMALL : 0);
            args[i] = format(code, "&%s", result++->term);
        } else {
            args[i] = build_text(code, context->frame->places, tested->args[input++]);
        }
    }
    if (tested->builtin->takes_site)
        args[arity] =
            guard_builtin_site(code->file, context->frame->callee->source->module, tested);
    check(context, format(code, "kl1_guard_%s_%zu(%s)", tested->builtin->name, arity,
                          join(code, args, arity + 1, ", ")));
}

/* A method or inline C takes one array: the inputs, then room for the results. */
static void emit_array_call(const guard_context *context)
{
    function *code = context->code;
    const test *tested = context->tested;
    const char *inputs = inputs_of(context);
    const char *verdict = new_local(code, "kl1_term");

    statement(code, "{ kl1_term args[%zu] = {%s};", tested->count + tested->result_count + 1,
              tested->count > 0 ? inputs : "0");
    if (tested->kind == TEST_INLINE) {
        statement(code, "if (!%s(args)) %s", inline_function(code->file, tested), fail(context));
    } else {
        statement(code, "%s = kl1_call_guard(%s, args, %zu);", verdict,
                  guard_method_site(code->file, context->frame->callee->source->module, tested),
                  tested->result_count);
        statement(code, "%s", on_verdict(context, verdict, false));
    }
    for (size_t i = 0; i < tested->result_count; i++)
        context->frame->places[tested->first_result + i] =
            new_variable(code, format(code, "args[%zu]", tested->count + i), 0);
    statement(code, "}");
}

void emit_test(activation *frame, attempt *here, const alternative *tested)
{
    const guard_context context = {frame, frame->code, here, tested->test};

    switch (tested->test->kind) {
    case TEST_SWITCH:
        emit_switch(frame, here, tested);
        return;
    case TEST_COMPARE:
        emit_comparison(&context, tested);
        return;
    case TEST_TYPE:
        emit_type_test(&context);
        break;
    case TEST_EQUAL:
    case TEST_DIFFER:
        emit_equality(&context, tested->test->kind == TEST_EQUAL);
        break;
    case TEST_ASSIGN:
        emit_assignment(&context);
        break;
    case TEST_LET:
        frame->places[tested->test->first_result] =
            build_term(frame->code, frame->places, tested->test->args[0]);
        break;
    case TEST_BUILTIN:
        emit_builtin(&context);
        break;
    case TEST_METHOD:
    case TEST_INLINE:
        emit_array_call(&context);
    }
    emit_branch(here, tested->branches[0]);
}
