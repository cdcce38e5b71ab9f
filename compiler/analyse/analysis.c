/* analysis.c: runs the steps of the analysis over a unit. */
#include "compiler/analyse/passes.h"

const procedure *analyse_unit(const unit *source, bool optimize)
{
    arena *memory = source->arena;
    procedure *all = ARENA_ARRAY(memory, procedure, source->predicate_count);

    for (size_t i = 0; i < source->predicate_count; i++) {
        all[i].source = source->predicates[i];
        all[i].is_output = ARENA_ARRAY(memory, bool, all[i].source->arity);
        all[i].presumed = ARENA_ARRAY(memory, presumption, all[i].source->arity);
    }
    procedure **ordered = find_components(source, all);
    if (optimize) {
        choose_versions(source, all);
        infer_outputs(source, all, ordered);
    }
    for (size_t i = 0; i < source->predicate_count; i++) {
        const predicate *each = all[i].source;

        build_tree(memory, each, &all[i].tree);
        all[i].bodies = ARENA_ARRAY(memory, body_plan, each->clause_count);
        for (size_t j = 0; j < each->clause_count; j++)
            all[i].bodies[j] = plan_body(memory, all, &all[i], &each->clauses[j]);
    }
    return all;
}
