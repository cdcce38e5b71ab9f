/* definitions.c: the table of a file's predicates, and the check of calls against it. */
#include "compiler/front/definitions.h"

#include "compiler/builtins.h"
#include "compiler/front/suggest.h"

#include <stdlib.h>

/* Each suggestion searches all predicates. */
enum { MAX_SUGGESTIONS = 100 };

/* Names are interned, so the bytes of this identify a predicate. */
typedef struct {
    const name *module, *name;
    size_t arity;
} predicate_key;

/* Goals that other places or languages have, and what to do in a KL1 body. */
static const struct {
    const char *names; /* each between two spaces */
    size_t arity;
    const char *advice;
} misplaced_goals[] = {
    {" < > =< >= =:= =\\= \\= $< $> $=< $>= $=:= $=\\= @< @> @=< @>= ", 2,
     "a comparison belongs in a guard, before `|` or `->`"},
    {" integer atom atomic list float wait ", 1, "a test belongs in a guard, before `|` or `->`"},
    {" <= <== += -= *= /= ", 2, "as a macro, it needs the name of an argument pair on its left"},
    {" => ", 2, "as a macro, it needs the name of an argument pair on its right"},
    {" is ", 2, "did you mean `:=`?"},
    {" =.. ", 2, "write functor_table:(Term =.. List)"},
    {" otherwise alternatively ", 0, "it stands alone between clauses, with its own full stop"},
    {" print write ", 1, "did you mean builtin:print/1?"},
    {" nl ", 0, "that is a message, as in io:outstream([nl])"},
    {" ! ", 0, "a clause commits at the `|` after its guard"},
    {" call ", 1, "use a predicate object, as in generic:call(predicate#(m:p/1), X)"},
};

module *define_module(definitions *table, const name *called, position at)
{
    unit *file = table->unit;
    size_t number = kl1_name_add(&table->module_names, called->bytes, called->length);

    if (number == file->module_count) {
        module *added = ARENA_NEW(file->arena, module);

        *added = (module){.name = called, .at = at};
        ARENA_PUSH(file->arena, file->modules, file->module_count, added);
    }
    return file->modules[number];
}

static predicate *find_predicate(const definitions *table, predicate_key key)
{
    size_t number = kl1_name_find(&table->predicate_keys, (const char *) &key, sizeof key);

    return number == KL1_NO_NAME ? NULL : table->predicates.items[number];
}

predicate *define_predicate(definitions *table, module *home, const name *called, size_t arity,
                            position at)
{
    unit *file = table->unit;
    predicate_key key = {home->name, called, arity};
    predicate *defined = find_predicate(table, key);

    if (defined)
        return defined;
    defined = ARENA_NEW(file->arena, predicate);
    *defined = (predicate){
        .module = home, .name = called, .arity = arity, .at = at, .index = file->predicate_count};
    ARENA_PUSH(file->arena, file->predicates, file->predicate_count, defined);
    KL1_PUSH(table->predicates, defined);
    kl1_name_add(&table->predicate_keys,
                 memcpy(ARENA_NEW(file->arena, predicate_key), &key, sizeof key), sizeof key);
    return defined;
}

void excuse_name(definitions *table, const name *called)
{
    kl1_name_add(&table->doubtful_names, called->bytes, called->length);
}

static const char *advice_on_misplaced(arena *memory, predicate_key key)
{
    const char *word = arena_printf(memory, " %s ", key.name->bytes);

    for (size_t i = 0; i < COUNT_OF(misplaced_goals); i++)
        if (misplaced_goals[i].arity == key.arity && strstr(misplaced_goals[i].names, word))
            return misplaced_goals[i].advice;
    return NULL;
}

/* Null if there is none to give. */
static const char *advice_on(definitions *table, predicate_key key)
{
    arena *memory = table->unit->arena;
    suggestion near = {.wanted = key.name->bytes, .wanted_arity = key.arity};
    const predicate *best = NULL, *elsewhere = NULL;
    const char *advice = advice_on_misplaced(memory, key);

    if (table->suggestion_count++ >= MAX_SUGGESTIONS)
        return advice;
    for (size_t i = 0; i < table->predicates.count; i++) {
        const predicate *other = table->predicates.items[i];

        if (other->module->name != key.module) {
            if (other->name == key.name && other->arity == key.arity)
                elsewhere = other;
        } else if (suggestion_consider(&near, other->name->bytes, other->arity)) {
            best = other;
        }
    }
    if (elsewhere && (!best || best->name != key.name))
        return arena_printf(memory, "did you mean %s:%s?", elsewhere->module->name->bytes,
                            functor_text(memory, key.name, key.arity));
    if (advice && (!best || best->name != key.name))
        return advice;
    if (suggestion_consider_builtins(&near, body_builtins))
        return arena_printf(memory, "did you mean the builtin %s/%zu?", near.best, near.best_arity);
    if (!best)
        return NULL;
    return arena_printf(memory, "did you mean %s?", functor_text(memory, best->name, best->arity));
}

static bool holds_name(const kl1_name_index *index, const name *wanted)
{
    return kl1_name_find(index, wanted->bytes, wanted->length) != KL1_NO_NAME;
}

static predicate *resolve(definitions *table, predicate_key key, position at)
{
    predicate *found = find_predicate(table, key);

    if (found || !holds_name(&table->module_names, key.module) ||
        holds_name(&table->doubtful_names, key.name))
        return found;
    const char *advice = advice_on(table, key);
    report_error(table->log, at, "undefined predicate %s:%s%s%s", key.module->bytes,
                 functor_text(table->unit->arena, key.name, key.arity), advice ? "; " : "",
                 advice ? advice : "");
    return NULL;
}

/* A hidden predicate follows its owner in the unit. */
static void name_hidden_predicates(const definitions *table)
{
    const unit *file = table->unit;
    size_t owner = 0, serial = 0;
    kl1_text text = {0};

    for (size_t i = 0; i < file->predicate_count; i++) {
        predicate *hidden = file->predicates[i];

        if (!hidden->is_conditional) {
            owner = i;
            serial = 0;
            continue;
        }
        do {
            text.length = 0;
            kl1_text_add(&text, file->predicates[owner]->name->bytes,
                         file->predicates[owner]->name->length);
            kl1_text_printf(&text, "/%zu;%zu", file->predicates[owner]->arity, ++serial);
            hidden->name = intern(file->arena, text.bytes, text.length);
        } while (find_predicate(
            table, (predicate_key){hidden->module->name, hidden->name, hidden->arity}));
    }
    kl1_text_free(&text);
}

static void resolve_goals(definitions *table, const clause *caller)
{
    for (size_t i = 0; i < caller->goal_count; i++) {
        goal *call = &caller->goals[i];

        if (call->callee)
            call->name = call->callee->name;
        else if (call->kind == GOAL_CALL)
            call->callee =
                resolve(table, (predicate_key){call->module, call->name, call->count}, call->at);
    }
}

void resolve_calls(definitions *table, const term_stack *constants)
{
    const unit *file = table->unit;

    name_hidden_predicates(table);
    for (size_t i = 0; i < file->predicate_count; i++)
        for (size_t j = 0; j < file->predicates[i]->clause_count; j++)
            resolve_goals(table, &file->predicates[i]->clauses[j]);
    for (size_t i = 0; i < constants->count; i++) {
        const term *object = constants->items[i];

        resolve(table, (predicate_key){object->module, object->name, (size_t) object->integer},
                object->at);
    }
}

void definitions_free(definitions *table)
{
    kl1_name_index_free(&table->module_names);
    kl1_name_index_free(&table->predicate_keys);
    kl1_name_index_free(&table->doubtful_names);
    free(table->predicates.items);
}
