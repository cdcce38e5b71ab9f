/* analysis.c: runs the steps of the analysis over a program. */
#include "compiler/analyse/passes.h"
#include "compiler/builtins.h"

static void start_procedures(const unit *source, procedure *all)
{
    for (size_t i = 0; i < source->predicate_count; i++) {
        const predicate *each = source->predicates[i];

        all[each->index] =
            (procedure){.source = each,
                        .home = source,
                        .is_output = ARENA_ARRAY(source->arena, bool, each->arity),
                        .presumed = ARENA_ARRAY(source->arena, presumption, each->arity)};
    }
}

static void recognise_methods(const predicate *caller)
{
    for (const clause *each = caller->clauses; each < caller->clauses + caller->clause_count;
         each++)
        for (goal *call = each->goals; call < each->goals + each->goal_count; call++)
            if (call->kind == GOAL_METHOD && find_familiar_method(call->name, call->count)) {
                call->kind = GOAL_BUILTIN;
                call->builtin = find_familiar_method(call->name, call->count);
            }
}

const procedure *analyse_units(const unit *const *sources, size_t count, bool optimize)
{
    const unit *whole = link_units(sources, count);
    arena *memory = whole->arena;
    procedure *all = ARENA_ARRAY(memory, procedure, whole->predicate_count);

    for (size_t i = 0; i < count; i++)
        start_procedures(sources[i], all);
    for (size_t i = 0; i < whole->predicate_count; i++)
        build_tree(memory, all[i].source, &all[i].tree);
    procedure **ordered = find_components(whole, all);
    if (optimize) {
        for (size_t i = 0; i < whole->predicate_count; i++)
            recognise_methods(whole->predicates[i]);
        choose_versions(whole, all);
        infer_outputs(whole, all, ordered);
    }
    find_exports(whole, all);
    for (size_t i = 0; i < whole->predicate_count; i++) {
        const predicate *each = all[i].source;

        all[i].bodies = ARENA_ARRAY(memory, body_plan, each->clause_count);
        for (size_t j = 0; j < each->clause_count; j++)
            all[i].bodies[j] = plan_body(memory, all, &all[i], &each->clauses[j]);
        if (all[i].is_specialised && recursion_branches(all, &all[i]))
            all[i].base_cases = find_base_cases(memory, all, &all[i]);
        split_procedure(memory, &all[i]);
    }
    return all;
}
