/* body.c: the steps of a clause's body.
 *
 * Until a body has done something that others can see, a fast version may still
 * give up and run the goal in the general one.  So its early arithmetic needs no
 * slow path, and the types of the results are known.
 */
#include "compiler/emit/emitter.h"
#include "compiler/walk.h"

#include <string.h>

typedef struct {
    activation *frame;
    function *code;
    const module *owner;
    operand *scope;
    bool may_give_up;
} body;

static void emit_unification(const body *state, const step *each)
{
    function *code = state->code;
    const char *left = build_text(code, state->scope, each->left);
    const char *right = build_text(code, state->scope, each->right);
    const char *owner = module_symbol(code->file, state->owner->name);
    const goal *call = each->goal;

    if (call && call->kind == GOAL_CALL)
        statement(code, "kl1_unify_result(%s, %s, &%s, &%s, %u);", left, right,
                  predicate_symbol(code->file, call->callee->module->name, call->callee->name,
                                   call->count),
                  owner, (unsigned) each->at.line);
    else
        statement(code, "kl1_unify_at(%s, %s, &%s, %u);", left, right, owner,
                  (unsigned) each->at.line);
}

static void follow_fresh_operand(const expression *leaf, void *context)
{
    const body *state = context;
    const term *value = leaf->operand;

    if (value->kind == TERM_VARIABLE && state->scope[value->variable].was_fresh)
        statement(state->code, "%s = kl1_deref(%s);", state->scope[value->variable].term,
                  state->scope[value->variable].term);
}

static operand evaluate(const body *state, const goal *assignment)
{
    function *code = state->code;
    const expression *value = assignment->value;
    fast_arithmetic inlined = inline_arithmetic(code, state->scope, value, NULL);

    if (inlined.is_possible && state->may_give_up)
        return keep_number(code,
                           speculate(code, state->scope, value, NULL, state->frame->fallback).left);
    if (inlined.is_possible && !inlined.condition)
        return keep_number(code, inlined.left);
    operand result = new_variable(code, NULL, 0);
    each_operand(value, follow_fresh_operand, (void *) state);
    if (inlined.is_possible)
        statement(code, "if (kl1_likely(%s)) %s else", inlined.condition,
                  assignment_of(code, result.term, inlined.left));
    statement(code, "{");
    const char *operands = operand_array(code, state->scope, value, NULL);
    statement(code, "%s = kl1_evaluate(%s, %s); }", result.term,
              expression_site(code->file, state->owner, assignment->at, value, NULL, KL1_OP_EQUAL),
              operands);
    return result;
}

static bool may_recur(const goal *call)
{
    return call->kind != GOAL_BUILTIN || strcmp(call->builtin->name, "apply") == 0;
}

/* A builtin, a method or a constructor.  Results are passed as KL1_NONE, and read back. */
static void emit_method(const body *state, const step *each)
{
    function *code = state->code;
    const goal *call = each->goal;
    const char **args = ARENA_ARRAY(code->memory, const char *, call->count);
    const char **fast_args = ARENA_ARRAY(code->memory, const char *, call->count);

    for (size_t i = 0; i < call->count; i++) {
        if (each->results[i] == NO_VARIABLE) {
            fast_args[i] = args[i] = build_text(code, state->scope, call->args[i]);
            continue;
        }
        state->scope[each->results[i]] = new_variable(code, NULL, 0);
        args[i] = "KL1_NONE";
        fast_args[i] = format(code, "&%s", state->scope[each->results[i]].term);
    }
    if (call->kind == GOAL_BUILTIN && call->builtin->has_fast_path)
        statement(code, "if (kl1_unlikely(!kl1_try_%s%s_%zu(%s)))",
                  call->builtin->is_method ? "method_" : "", call->builtin->name, call->count,
                  join(code, fast_args, call->count, ", "));
    statement(code, "{ kl1_term args[] = {%s};", join(code, args, call->count, ", "));
    if (call->kind == GOAL_METHOD && spells(call->name, "call"))
        statement(code, "if (!kl1_try_call(args, %zu))", call->count - 1);
    statement(code, "kl1_call(%s, args);", goal_site(code->file, state->owner, call));
    for (size_t i = 0; i < call->count; i++)
        if (each->results[i] != NO_VARIABLE)
            statement(code, "%s = args[%zu];", state->scope[each->results[i]].term, i);
    statement(code, "}");
    code->makes_deep_call |= may_recur(call);
}

/* ARGS has a place for the pragma's operand, and then the arguments. */
static void call_descriptor(const body *state, const goal *call, const char **args)
{
    function *code = state->code;

    if (call->pragma != PRAGMA_NONE)
        args[0] = build_text(code, state->scope, call->operand);
    const char *array = args[0] || call->count > 0 ? format(code, "(kl1_term[]){%s}",
                                                            join(code, args, call->count + 1, ", "))
                                                   : "NULL";
    if (call->pragma != PRAGMA_NONE) {
        statement(code, "kl1_run_placement(%s, &(%s)->predicate);", array,
                  goal_site(code->file, state->owner, call));
    } else {
        const char *symbol = predicate_symbol(code->file, call->module, call->name, call->count);

        statement(code, "%s.run(%s, &%s);", symbol, array, symbol);
    }
}

/* A call with a pragma, or into a file compiled apart, goes through a descriptor. */
static void emit_indirect_call(const body *state, const goal *call)
{
    function *code = state->code;
    const char **args = ARENA_ARRAY(code->memory, const char *, call->count + 1);

    for (size_t i = 0; i < call->count; i++)
        args[i + 1] = build_text(code, state->scope, call->args[i]);
    call_descriptor(state, call, args);
    code->makes_deep_call = true;
}

/* The rare way of a call with @anywhere, which goes on at OFFERED.  If the runtime runs the goal
 * in place after all, it tests the stack itself. */
static void emit_offer(const body *state, const step *each, const operand *args,
                       const char *const *destinations, label *offered)
{
    function *code = state->code;
    const goal *call = each->goal;
    const char **terms = ARENA_ARRAY(code->memory, const char *, call->count + 1);

    statement(code, "if (kl1_unlikely(!kl1_machine.skips_offers)) {");
    for (size_t i = 0; i < call->count; i++) {
        const bool is_result = each->results[i] != NO_VARIABLE;

        if (is_result)
            statement(code, "%s = kl1_fresh();", destinations[i]);
        terms[i + 1] = is_result ? destinations[i] : term_of(code, args[i]);
    }
    call_descriptor(state, call, terms);
    statement(code, "%s }", jump_to(code, offered));
}

static void emit_direct_call(const body *state, const step *each, const char **destinations,
                             bool is_tail)
{
    function *code = state->code;
    const goal *call = each->goal;
    operand *args = ARENA_ARRAY(code->memory, operand, call->count);

    for (size_t i = 0; i < call->count; i++) {
        if (each->results[i] == NO_VARIABLE) {
            args[i] = build_term(code, state->scope, call->args[i]);
        } else if (!destinations[i]) {
            state->scope[each->results[i]] = new_variable(code, NULL, 0);
            destinations[i] = state->scope[each->results[i]].term;
        }
    }
    label *offered = call->pragma == PRAGMA_ANYWHERE ? new_label(code, "offered") : NULL;

    if (offered)
        emit_offer(state, each, args, destinations, offered);
    emit_call(state->frame, &code->file->procedures[call->callee->index], args, destinations,
              is_tail);
    if (offered)
        place_label(code, offered);
}

static void emit_goal(body *state, const step *each)
{
    const goal *call = each->goal;

    if (call->kind == GOAL_ASSIGN) {
        operand value = evaluate(state, call);

        state->scope[each->results[0]] = value;
        state->may_give_up &= value.known != 0;
        return;
    }
    state->may_give_up = false;
    if (call->kind != GOAL_CALL)
        emit_method(state, each);
    else if (!direct_callee(call))
        emit_indirect_call(state, call);
    else
        emit_direct_call(state, each, ARENA_ARRAY(state->code->memory, const char *, call->count),
                         false);
}

static void emit_step(body *state, const step *each)
{
    mark_line(state->code, each->at);
    switch (each->kind) {
    case STEP_FRESH:
        state->scope[each->variable] = new_variable(state->code, "kl1_fresh()", 0);
        state->scope[each->variable].was_fresh = true;
        break;
    case STEP_DEFINE:
        state->scope[each->variable] = build_term(state->code, state->scope, each->left);
        break;
    case STEP_UNIFY:
        emit_unification(state, each);
        state->may_give_up = false;
        break;
    case STEP_GOAL:
        emit_goal(state, each);
    }
}

static void emit_steps(activation *frame, const alternative *leaf)
{
    function *code = frame->code;
    const procedure *callee = frame->callee;
    const clause *source = &callee->source->clauses[leaf->clause];
    const body_plan *plan = &callee->bodies[leaf->clause];
    body state = {frame, code, callee->source->module,
                  ARENA_ARRAY(code->memory, operand, plan->variable_count), code->is_fast};
    size_t tail_arity = plan->tail ? plan->tail->goal->count : 0;
    const char **holes = ARENA_ARRAY(code->memory, const char *, tail_arity);

    for (size_t i = 0; i < source->variable_count; i++)
        if (leaf->places[i] != NO_PLACE)
            state.scope[i] = frame->places[leaf->places[i]];
    for (size_t i = 0; i < tail_arity; i++)
        if (plan->tail->results[i] != NO_VARIABLE)
            state.scope[plan->tail->results[i]] = (operand){.filler = &holes[i]};
    for (size_t i = 0; i < plan->step_count; i++)
        emit_step(&state, &plan->steps[i]);
    for (size_t i = 0; i < callee->source->arity; i++)
        if (callee->is_output[i])
            store(code, frame->destinations[i], state.scope[source->head[i]->variable]);
    if (plan->tail) {
        mark_line(code, plan->tail->at);
        emit_direct_call(&state, plan->tail, holes, frame->is_tail);
    }
    jump(code, frame->done);
}

/* Whether the last goal may recur on the C stack, which would then grow with no work left in it. */
static bool may_chain(const function *code, const body_plan *plan)
{
    const step *last = plan->tail;

    for (size_t i = plan->step_count; !last && i-- > 0;)
        if (plan->steps[i].kind == STEP_GOAL)
            last = &plan->steps[i];
    if (!last || last->goal->kind == GOAL_ASSIGN)
        return false;
    if (!direct_callee(last->goal))
        return may_recur(last->goal);
    const procedure *callee = &code->file->procedures[last->goal->callee->index];
    if (callee->component != code->self->component)
        return false;
    if (last != plan->tail || !code->is_fast || !callee->source->is_conditional)
        return last != plan->tail || callee != code->self || !code->loop;
    for (size_t i = 0; i < callee->source->clause_count; i++)
        if (may_chain(code, &callee->bodies[i]))
            return true;
    return false;
}

/* Only a clause that makes a call which may recur tests the stack, and that is known only
 * once its code is there. */
void emit_body(activation *frame, const alternative *leaf)
{
    function *code = frame->code;

    mark_line(code, frame->callee->source->clauses[leaf->clause].at);
    if (frame->caller || frame->callee->has_guard_effects) {
        emit_steps(frame, leaf);
        return;
    }
    kl1_text before = code->code;
    const fact *facts = code->facts;

    code->code = (kl1_text){0};
    code->next_line = 0;
    code->makes_deep_call = false;
    emit_steps(frame, leaf);
    if (code->makes_deep_call) {
        code->facts = facts;
        code->is_reachable = true;
        kl1_text_printf(&before, "    if (kl1_stack_is_past(%s)) { waits = KL1_YIELD; %s }\n",
                        may_chain(code, &frame->callee->bodies[leaf->clause]) ? "stack_limit"
                                                                              : "deep_stack_limit",
                        jump_to(code, code->stall));
        code->is_reachable = false;
    }
    kl1_text_add(&before, code->code.bytes, code->code.length);
    kl1_text_free(&code->code);
    code->code = before;
}
