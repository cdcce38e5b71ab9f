/* linking.c: joins the files of one program, so that calls between them are analysed too. */
#include "compiler/analyse/passes.h"

static predicate **slot_of(map *defined, const name *owner, const name *called, size_t arity)
{
    const name *own_owner = intern(defined->memory, owner->bytes, owner->length);
    const name *own_called = intern(defined->memory, called->bytes, called->length);

    return (predicate **) map_text_slot(defined, arena_printf(defined->memory, "%p %p %zu",
                                                              (const void *) own_owner,
                                                              (const void *) own_called, arity));
}

static void resolve_calls(map *defined, const clause *caller)
{
    for (goal *each = caller->goals; each < caller->goals + caller->goal_count; each++)
        if (each->kind == GOAL_CALL && !each->callee)
            each->callee = *slot_of(defined, each->module, each->name, each->count);
}

const unit *link_units(const unit *const *sources, size_t count)
{
    unit *whole = ARENA_NEW(sources[0]->arena, unit);
    map defined = {.memory = whole->arena = sources[0]->arena};

    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < sources[i]->predicate_count; j++) {
            predicate *each = sources[i]->predicates[j];

            each->index = whole->predicate_count;
            ARENA_PUSH(whole->arena, whole->predicates, whole->predicate_count, each);
            if (count > 1 && !each->is_conditional)
                *slot_of(&defined, each->module->name, each->name, each->arity) = each;
        }
    for (size_t i = 0; count > 1 && i < whole->predicate_count; i++)
        for (size_t c = 0; c < whole->predicates[i]->clause_count; c++)
            resolve_calls(&defined, &whole->predicates[i]->clauses[c]);
    return whole;
}

/* Another file that inlines CALLER also calls what that calls. */
static void export_callees(procedure *all, const procedure *caller, bool is_inlined_abroad)
{
    const predicate *source = caller->source;

    for (size_t c = 0; c < source->clause_count; c++)
        for (size_t g = 0; g < source->clauses[c].goal_count; g++) {
            const predicate *target = direct_callee(&source->clauses[c].goals[g]);
            procedure *callee = target ? &all[target->index] : NULL;

            if (!callee || callee->is_exported ||
                (callee->home == caller->home && !is_inlined_abroad))
                continue;
            callee->is_exported = true;
            if (callee->is_inlinable)
                export_callees(all, callee, true);
        }
}

void find_exports(const unit *whole, procedure *all)
{
    for (size_t i = 0; i < whole->predicate_count; i++)
        export_callees(all, &all[i], false);
}
