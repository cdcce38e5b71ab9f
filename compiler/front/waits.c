/* waits.c: warns of a variable that a body waits for, but that none of its goals can bind.
 *
 * Each variable of a clause and each argument of a predicate is a node.  What is
 * known of an argument flows to the variables passed in it, and from a variable
 * of a head to its argument.  Whatever is not understood may bind, so only a
 * certain fault is reported.
 */
#include "compiler/front/warnings.h"
#include "compiler/walk.h"

#include <stdlib.h>

typedef struct edge edge;

typedef struct {
    const term *awaited_at; /* null unless it is waited for */
    const term *matched_at; /* by a pattern in an arm's guard, as if it were new there */
    bool may_be_bound;
    bool is_given;           /* by the head or the guard */
    bool is_tested;          /* its clause commits only once something else has bound it */
    size_t clauses_to_await; /* of an argument: the clauses not yet known to wait for it */
    edge *edges;
} node;

struct edge {
    node *to;
    const term *place; /* of the variable in a call; null to keep the place already known */
    bool carries_waits, carries_bindings;
    edge *next;
};

typedef struct {
    arena *memory;
    diagnostics *log;
    node **arguments; /* by the index of the predicate */
    node *variables;  /* of the clause being read */
    KL1_STACK(node *) locals, awaited, bindable;
} flow_graph;

static void mark_awaited(flow_graph *graph, node *marked, const term *place)
{
    if (marked->awaited_at || (marked->clauses_to_await > 0 && --marked->clauses_to_await > 0))
        return;
    marked->awaited_at = place;
    KL1_PUSH(graph->awaited, marked);
}

static void mark_bindable(flow_graph *graph, node *marked)
{
    if (!marked->may_be_bound)
        KL1_PUSH(graph->bindable, marked);
    marked->may_be_bound = true;
}

static void add_edge(const flow_graph *graph, node *from, edge added)
{
    added.next = from->edges;
    from->edges = ARENA_NEW(graph->memory, edge);
    *from->edges = added;
}

static void let_variable_escape(size_t variable, void *context)
{
    flow_graph *graph = context;

    mark_bindable(graph, &graph->variables[variable]);
}

static void let_escape(flow_graph *graph, const term *given)
{
    each_variable(given, let_variable_escape, graph);
}

static void await(const term *given, void *context)
{
    flow_graph *graph = context;

    if (given->kind == TERM_VARIABLE)
        mark_awaited(graph, &graph->variables[given->variable], given);
    else
        let_escape(graph, given);
}

static void await_in_guard(const term *given, void *context)
{
    flow_graph *graph = context;

    if (given->kind == TERM_VARIABLE)
        graph->variables[given->variable].is_tested = true;
    await(given, graph);
}

static void give_variable(size_t number, void *context)
{
    flow_graph *graph = context;
    node *variable = &graph->variables[number];

    if (variable->is_given) /* it is compared, and so has a second name */
        mark_bindable(graph, variable);
    variable->is_given = true;
}

/* A variable of a guard's pattern that is already given is compared, and so is not bound. */
static void match_leaf(const term *leaf, void *context)
{
    flow_graph *graph = context;

    if (leaf->kind != TERM_VARIABLE)
        return;
    node *variable = &graph->variables[leaf->variable];

    if (variable->is_given) {
        await_in_guard(leaf, graph);
        variable->matched_at = variable->matched_at ? variable->matched_at : leaf;
    }
    variable->is_given = true;
}

static bool waits_for_input(const guard *test, size_t index)
{
    if (test->kind == GUARD_MATCH)
        return test->args[1]->kind != TERM_VARIABLE;
    return test->kind != GUARD_INLINE || test->parameters[index].type != TYPE_ANY;
}

static void read_guard(flow_graph *graph, const guard *test)
{
    each_operand_term(test->left, await_in_guard, graph);
    each_operand_term(test->right, await_in_guard, graph);
    for (size_t i = 0; i < test->count; i++) {
        if (is_guard_output(test, i))
            each_leaf(test->args[i], match_leaf, graph);
        else if (waits_for_input(test, i))
            await_in_guard(test->args[i], graph);
        else
            let_escape(graph, test->args[i]);
    }
}

static bool is_operand_of(const expression *value, const term *variable)
{
    if (!value || variable->kind != TERM_VARIABLE)
        return false;
    if (value->operand)
        return value->operand->kind == TERM_VARIABLE &&
               value->operand->variable == variable->variable;
    return is_operand_of(value->left, variable) || is_operand_of(value->right, variable);
}

/* X := X + 1 either fails or waits for ever. */
static void warn_if_update(const flow_graph *graph, const goal *call)
{
    if (call->kind == GOAL_ASSIGN && is_operand_of(call->value, call->args[0]) &&
        !is_exempt(call->args[0]->name))
        report_warning(graph->log, call->args[0]->at,
                       "%s cannot change its value; give the result a new name",
                       term_description(graph->memory, call->args[0]));
}

static bool is_only_printed(const goal *call, size_t index)
{
    return call->kind == GOAL_CALL && index == 0 && spells(call->module, "builtin") &&
           spells(call->name, "print");
}

static bool waits_for_argument(const goal *call, size_t index)
{
    if (call->kind == GOAL_BUILTIN)
        return call->builtin->modes[index] == '+';
    return call->kind == GOAL_COMPUTED || (call->kind == GOAL_METHOD && index == 0);
}

static void read_goal(flow_graph *graph, const goal *call)
{
    warn_if_update(graph, call);
    each_operand_term(call->value, await, graph);
    if (call->operand)
        await(call->operand, graph);
    for (size_t i = 0; i < call->count; i++) {
        const term *argument = call->args[i];

        if (call->callee && argument->kind == TERM_VARIABLE)
            add_edge(graph, &graph->arguments[call->callee->index][i],
                     (edge){.to = &graph->variables[argument->variable],
                            .place = call->callee->is_conditional ? NULL : argument,
                            .carries_waits = true,
                            .carries_bindings = true});
        else if (waits_for_argument(call, i))
            await(argument, graph);
        else if (!is_only_printed(call, i))
            let_escape(graph, argument);
    }
}

/* IS_FIRST_CHOICE: no `otherwise` stands before the clause. */
static void read_clause(flow_graph *graph, const predicate *owner, const clause *read,
                        bool is_first_choice)
{
    graph->variables = ARENA_ARRAY(graph->memory, node, read->variable_count);
    for (size_t i = 0; i < owner->arity; i++)
        each_variable(read->head[i], give_variable, graph);
    for (size_t i = 0; i < read->guard_count; i++)
        read_guard(graph, &read->guards[i]);
    for (size_t i = 0; i < read->goal_count; i++)
        read_goal(graph, &read->goals[i]);
    for (size_t i = 0; i < owner->arity; i++) {
        node *argument = &graph->arguments[owner->index][i];
        const term *pattern = read->head[i];

        if (pattern->kind == TERM_VARIABLE)
            add_edge(graph, &graph->variables[pattern->variable],
                     (edge){.to = argument,
                            .carries_waits = is_first_choice,
                            .carries_bindings = !graph->variables[pattern->variable].is_tested});
        else if (is_first_choice)
            mark_awaited(graph, argument, pattern);
        if (owner->is_conditional && !argument->matched_at)
            argument->matched_at = graph->variables[pattern->variable].matched_at;
    }
    for (size_t i = 0; i < read->variable_count; i++)
        if (!graph->variables[i].is_given && !is_exempt(read->variable_names[i]))
            KL1_PUSH(graph->locals, &graph->variables[i]);
}

static void read_predicate(flow_graph *graph, const predicate *owner)
{
    size_t first_choices = 0;

    while (first_choices < owner->clause_count &&
           owner->clauses[first_choices].barrier != BARRIER_OTHERWISE)
        first_choices++;
    for (size_t i = 0; i < owner->arity; i++)
        graph->arguments[owner->index][i].clauses_to_await = first_choices;
    for (size_t i = 0; i < owner->clause_count; i++)
        read_clause(graph, owner, &owner->clauses[i], i < first_choices);
}

static void propagate(flow_graph *graph)
{
    while (graph->awaited.count > 0) {
        const node *from = KL1_POP(graph->awaited);

        for (const edge *out = from->edges; out; out = out->next)
            if (out->carries_waits)
                mark_awaited(graph, out->to, out->place ? out->place : from->awaited_at);
    }
    while (graph->bindable.count > 0)
        for (const edge *out = KL1_POP(graph->bindable)->edges; out; out = out->next)
            if (out->carries_bindings)
                mark_bindable(graph, out->to);
}

/* Only a conditional's arguments are matched, and their edges lead to its one call. */
static void pass_on_matches(const flow_graph *graph, const predicate *owner)
{
    for (size_t i = 0; i < owner->arity; i++) {
        const node *argument = &graph->arguments[owner->index][i];

        if (argument->matched_at && argument->edges)
            argument->edges->to->matched_at = argument->matched_at;
    }
}

static void report_if_endless(const flow_graph *graph, const node *local)
{
    if (local->may_be_bound)
        return;
    if (local->matched_at)
        report_warning(graph->log, local->matched_at->at,
                       "%s also occurs outside this conditional, so the guard waits for it instead "
                       "of binding it; give it another name",
                       term_description(graph->memory, local->matched_at));
    else if (local->awaited_at)
        report_warning(graph->log, local->awaited_at->at,
                       "%s is waited for, but nothing in this clause can bind it",
                       term_description(graph->memory, local->awaited_at));
}

void warn_of_endless_waits(diagnostics *log, const unit *file)
{
    flow_graph graph = {.memory = arena_new(), .log = log};

    graph.arguments = ARENA_ARRAY(graph.memory, node *, file->predicate_count);
    for (size_t i = 0; i < file->predicate_count; i++)
        graph.arguments[i] = ARENA_ARRAY(graph.memory, node, file->predicates[i]->arity);
    for (size_t i = 0; i < file->predicate_count; i++)
        read_predicate(&graph, file->predicates[i]);
    propagate(&graph);
    for (size_t i = 0; i < file->predicate_count; i++)
        pass_on_matches(&graph, file->predicates[i]);
    for (size_t i = 0; i < graph.locals.count; i++)
        report_if_endless(&graph, graph.locals.items[i]);
    free(graph.locals.items);
    free(graph.awaited.items);
    free(graph.bindable.items);
    arena_free(graph.memory);
}
