/* switches.c: branching on the top of a term.
 *
 * The patterns are tried before the subject is dereferenced, since it is nearly
 * always a value already.
 */
#include "compiler/emit/emitter.h"

#include <stdlib.h>

/* From this many patterns of one kind, a jump table beats a row of comparisons. */
enum { FEWEST_TABLED = 7 };

operand subject_of(const activation *frame, size_t place)
{
    operand *subject = &frame->places[place];

    if (subject->is_variable)
        return *subject;
    return new_variable(frame->code, term_of(frame->code, *subject), subject->known);
}

const char *on_mismatch(const activation *frame, const attempt *here, size_t place,
                        const char *retry)
{
    function *code = frame->code;
    operand subject = frame->places[place];

    if (knows(code, subject, KNOWN_BOUND))
        return "";
    const char *text =
        format(code, "if (kl1_unlikely(kl1_is_ref(%s))) { if (kl1_follow(%s)) goto %s; %s } ",
               subject.term, subject.term, retry, wait_for(here, subject.term, place));
    learn(code, subject, KNOWN_BOUND);
    return text;
}

static const char *matches(const function *code, const char *subject, const term *pattern)
{
    if (pattern->kind == TERM_LIST)
        return format(code, "kl1_likely(kl1_is_list(%s))", subject);
    if (pattern->kind == TERM_STRUCTURE)
        return format(code, "kl1_has_functor(%s, %s)", subject,
                      functor_address(code->file, pattern->name, pattern->count));
    return format(code, "%s == %s", subject, literal(code->file, pattern));
}

typedef struct {
    const term *pattern;
    label *target;
    uint32_t bucket;
} switch_case;

static int by_bucket(const void *left, const void *right)
{
    const switch_case *a = left, *b = right;

    return (a->bucket > b->bucket) - (a->bucket < b->bucket);
}

static void emit_case(function *code, const char *subject, switch_case each)
{
    statement(code, "if (%s) %s", matches(code, subject, each.pattern), jump_to(code, each.target));
}

/* Atoms and functors are addresses, unknown until link time, so the table is on their hashes. */
static void emit_hashed_table(function *code, const char *subject, switch_case *cases, size_t count)
{
    bool are_atoms = cases[0].pattern->kind == TERM_ATOM;
    uint32_t mask = 1;

    while (mask < 2 * count)
        mask = 2 * mask + 1;
    for (size_t i = 0; i < count; i++)
        cases[i].bucket = mask & (uint32_t) pattern_key(cases[i].pattern);
    qsort(cases, count, sizeof *cases, by_bucket);
    statement(code, "if (kl1_is_%s(%s)) switch (kl1_%s_of(%s)->hash & %u) {",
              are_atoms ? "atom" : "struct", subject, are_atoms ? "atom" : "functor", subject,
              (unsigned) mask);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || cases[i].bucket != cases[i - 1].bucket)
            statement(code, "%scase %u:", i > 0 ? "break; " : "", (unsigned) cases[i].bucket);
        emit_case(code, subject, cases[i]);
    }
    statement(code, "}");
}

static void emit_integer_table(function *code, const char *subject, const switch_case *cases,
                               size_t count)
{
    statement(code, "if (kl1_is_small(%s)) switch (kl1_small_value(%s)) {", subject, subject);
    for (size_t i = 0; i < count; i++)
        statement(code, "case %lld: %s", (long long) cases[i].pattern->integer,
                  jump_to(code, cases[i].target));
    statement(code, "}");
}

static void emit_dispatch(function *code, operand subject, const alternative *tested,
                          label *const *targets, term_kind kind)
{
    switch_case *cases = NULL;
    const fact *facts = code->facts;
    size_t count = 0;

    for (size_t i = 0; i < tested->branch_count; i++)
        if (tested->branches[i]->pattern->kind == kind)
            ARENA_PUSH(code->memory, cases, count,
                       (switch_case){tested->branches[i]->pattern, targets[i], 0});
    learn(code, subject, kind == TERM_INTEGER ? KNOWN_SMALL : KNOWN_BOUND);
    if (count >= FEWEST_TABLED && kind == TERM_INTEGER)
        emit_integer_table(code, subject.term, cases, count);
    else if (count >= FEWEST_TABLED)
        emit_hashed_table(code, subject.term, cases, count);
    for (size_t i = 0; count < FEWEST_TABLED && i < count; i++)
        emit_case(code, subject.term, cases[i]);
    code->facts = facts;
}

/* Whether the branch goes round the loop with no test and no other goal, as in append/3. */
static bool only_walks(const activation *frame, const branch *taken)
{
    if (frame->caller || taken->rest.count != 1 || taken->rest.alternatives[0]->test)
        return false;
    const body_plan *plan = &frame->callee->bodies[taken->rest.alternatives[0]->clause];

    for (size_t i = 0; i < plan->step_count; i++)
        if (plan->steps[i].kind != STEP_DEFINE)
            return false;
    return plan->tail && plan->tail->goal->callee == frame->callee->source;
}

static void load_parts(activation *frame, const char *subject, const branch *taken)
{
    function *code = frame->code;
    const char *tail = only_walks(frame, taken) ? "likely_tail" : "tail";

    for (size_t i = 0; i < taken->part_count; i++) {
        if (!frame->callee->tree.is_used[taken->first_part + i])
            continue;
        const char *part = taken->pattern->kind == TERM_LIST
                               ? format(code, "kl1_%s(%s)", i == 0 ? "head" : tail, subject)
                               : format(code, "kl1_arg(%s, %zu)", subject, i);

        frame->places[taken->first_part + i] = new_variable(code, part, 0);
    }
}

void emit_switch(activation *frame, attempt *here, const alternative *tested)
{
    static const term_kind likeliest_first[] = {TERM_LIST, TERM_STRUCTURE, TERM_ATOM, TERM_INTEGER};
    function *code = frame->code;
    size_t place = tested->test->args[0]->variable;
    operand subject = subject_of(frame, place);
    label **targets = ARENA_ARRAY(code->memory, label *, tested->branch_count);
    const char *retry = place_loop_label(code, "retry");

    for (size_t i = 0; i < tested->branch_count; i++)
        targets[i] = new_label(code, "match");
    for (size_t i = 0; i < COUNT_OF(likeliest_first); i++)
        emit_dispatch(code, subject, tested, targets, likeliest_first[i]);
    const char *mismatch = on_mismatch(frame, here, place, retry);
    statement(code, "%s%s", mismatch, jump_to(code, next_alternative(here)));
    code->is_reachable = false;
    for (size_t i = 0; i < tested->branch_count; i++) {
        place_label(code, targets[i]);
        mark_line(code, tested->branches[i]->pattern->at);
        load_parts(frame, subject.term, tested->branches[i]);
        emit_branch(here, tested->branches[i]);
    }
}
