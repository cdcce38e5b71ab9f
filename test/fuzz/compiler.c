/* compiler.c: the passes from source text to C.
 *
 * A text is refused with a located error, or becomes a unit that keeps the
 * promises of program.h and that the later passes take.
 */
#include "compiler/analyse/analysis.h"
#include "compiler/emit/emit.h"
#include "compiler/front/front.h"
#include "compiler/walk.h"
#include "test/fuzz/fuzz.h"

#include <string.h>

/* Expansion can make a short text huge, and writing its C would only slow the search. */
enum { MOST_CLAUSES_EMITTED = 200 };

static void check_leaf(const term *leaf, void *owner)
{
    REQUIRE(leaf->kind != TERM_VARIABLE || leaf->variable < ((clause *) owner)->variable_count);
}

static void check_clause(clause *checked, size_t arity)
{
    for (size_t i = 0; i < arity; i++)
        each_leaf(checked->head[i], check_leaf, checked);
    for (size_t i = 0; i < checked->guard_count; i++)
        each_guard_leaf(&checked->guards[i], check_leaf, checked);
    for (size_t i = 0; i < checked->goal_count; i++) {
        const goal *call = &checked->goals[i];

        each_goal_leaf(call, check_leaf, checked);
        REQUIRE(!call->callee || call->callee->arity == call->count);
        REQUIRE((call->pragma == PRAGMA_NONE) == (call->operand == NULL));
    }
}

/* Returns the number of clauses. */
static size_t check_unit(const unit *checked)
{
    size_t clause_count = 0;

    for (size_t i = 0; i < checked->predicate_count; i++) {
        const predicate *each = checked->predicates[i];

        REQUIRE(each->index == i && each->clause_count > 0);
        REQUIRE(each->clauses[0].barrier == BARRIER_NONE);
        for (size_t j = 0; j < each->clause_count; j++)
            check_clause(&each->clauses[j], each->arity);
        clause_count += each->clause_count;
    }
    return clause_count;
}

static void translate(const unit *source, bool optimize)
{
    emit_options options = {.traceable = !optimize, .interface = ""};
    kl1_text c = {0};

    emit_unit(source, analyse_units(&source, 1, optimize), &options, &c);
    REQUIRE(c.length > 0);
    kl1_text_free(&c);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const diagnostic_options options = {.warnings = WARNINGS_SHOWN};
    arena *memory = arena_new();
    kl1_text source = {0}, messages = {0};

    kl1_text_add(&source, data, size);
    front_result read = run_front_end(memory, "f", &source, &options, &messages);
    if (read.has_errors) {
        REQUIRE(strncmp(messages.bytes, "f:", 2) == 0 && strstr(messages.bytes, ": error: "));
    } else if (check_unit(read.unit) <= MOST_CLAUSES_EMITTED) {
        translate(read.unit, true);
        translate(read.unit, false);
    }
    kl1_text_free(&messages);
    kl1_text_free(&source);
    arena_free(memory);
    return 0;
}
