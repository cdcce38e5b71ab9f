/* selection.c: the order in which a decision tree's alternatives are tried.
 *
 * A test that fails or waits goes on to the next alternative.  The variables
 * waited for gather in `waits`, and the goal stalls on them if no clause commits.
 * An inlined call does none of that: it leaves for its predicate's own function.
 */
#include "compiler/emit/emitter.h"
#include "compiler/walk.h"

enum { LOOKAHEAD = 16 };

/* The alternative being emitted, within its choice and those around it. */
struct attempt {
    activation *frame;
    const attempt *outer;
    const choice *among;
    size_t index;
    label **starts;           /* of each alternative, then of what follows them all */
    const char *is_undecided; /* a C flag: an alternative before the choice's clause waits */
    bool is_shuffled;
    label *after_waiting; /* outermost only: where to go when no other alternative can help */
};

label *next_alternative(const attempt *here)
{
    return here->starts[here->index + 1];
}

typedef struct {
    size_t place;
    bool is_found;
} place_search;

static void find_in_operand(const expression *leaf, void *context)
{
    place_search *search = context;

    search->is_found |=
        leaf->operand->kind == TERM_VARIABLE && leaf->operand->variable == search->place;
}

static bool needs_bound(const alternative *later, size_t place)
{
    const test *tested = later->test;
    place_search search = {place, false};

    if (!tested)
        return true; /* a clause after a waiting test cannot commit */
    if (tested->kind == TEST_SWITCH || tested->kind == TEST_TYPE)
        return tested->args[0]->variable == place;
    each_operand(tested->left, find_in_operand, &search);
    each_operand(tested->right, find_in_operand, &search);
    return search.is_found;
}

/* Skips the alternatives that would only wait for the same place. */
static label *target_after_waiting(const attempt *here, size_t place)
{
    for (;; here = here->outer) {
        size_t next = here->index + 1;

        while (next < here->among->count && next < here->index + LOOKAHEAD &&
               needs_bound(here->among->alternatives[next], place))
            next++;
        if (next < here->among->count || here->is_shuffled)
            return here->starts[next];
        if (!here->outer)
            return here->after_waiting;
    }
}

const char *wait_for(const attempt *here, const char *variable, size_t place)
{
    activation *frame = here->frame;
    function *code = frame->code;

    if (frame->caller)
        return jump_to(code, frame->fallback);
    label *target = target_after_waiting(here, place);
    const char *text = frame->may_be_waiting
                           ? format(code, "waits = kl1_await(waits, %s);", variable)
                           : format(code, "waits = %s;", variable);

    for (; here && target != code->stall; here = here->outer)
        if (here->is_undecided)
            text = format(code, "%s %s = true;", text, here->is_undecided);
    frame->may_be_waiting |= target != code->stall;
    return format(code, "{ %s %s }", text, jump_to(code, target));
}

static bool has_later_clause(const choice *among)
{
    for (size_t i = 1; i < among->count; i++)
        if (!among->alternatives[i]->test)
            return true;
    return false;
}

/* Under --kl1-shuffle a choice starts at any test; if that leads nowhere, it starts again
 * from the first.  A fast version is never entered then. */
static const char *start_shuffle(attempt *here)
{
    function *code = here->frame->code;
    const char *skipped = new_local(code, "unsigned");

    statement(code, "%s = kl1_unlikely(kl1_machine.shuffling) ? kl1_shuffle_choice(%zu) : 0;",
              skipped, here->among->count);
    if (here->is_undecided)
        statement(code, "%s = %s != 0;", here->is_undecided, skipped);
    statement(code, "if (kl1_unlikely(%s)) switch (%s) {", skipped, skipped);
    for (size_t i = 1; i < here->among->count; i++)
        statement(code, "case %zu: %s", i, jump_to(code, here->starts[i]));
    statement(code, "}");
    here->frame->may_be_waiting = true;
    return skipped;
}

static bool may_shuffle(const activation *frame, const choice *among)
{
    if (frame->code->is_fast || among->count < 2 || frame->callee->has_guard_effects)
        return false;
    for (size_t i = 1; i < among->count; i++)
        for (size_t j = 0; j < i; j++)
            if (i >= LOOKAHEAD || may_both_hold(among->alternatives[j], among->alternatives[i]))
                return true;
    return false;
}

/* Left until a later clause is about to commit, unless a guard on the way may have effects. */
static void check_passing_over(const activation *frame)
{
    statement(frame->code, "if (!kl1_passes_over(%s)) { waits = KL1_YIELD; %s }",
              frame->passed_over, jump_to(frame->code, frame->code->stall));
}

static void emit_alternative(attempt *here)
{
    const alternative *each = here->among->alternatives[here->index];
    function *code = here->frame->code;

    if (each->test) {
        mark_line(code, each->test->at);
        emit_test(here->frame, here, each);
        return;
    }
    if (here->is_undecided)
        statement(code, "if (%s) %s", here->is_undecided, jump_to(code, next_alternative(here)));
    if (here->frame->passed_over && !here->frame->callee->has_guard_effects)
        check_passing_over(here->frame);
    emit_body(here->frame, each);
}

static void emit_choice(attempt here, label *exhausted)
{
    function *code = here.frame->code;
    size_t count = here.among->count;
    const char *skipped = NULL, *restart = NULL;

    here.is_shuffled = may_shuffle(here.frame, here.among);
    here.starts = ARENA_ARRAY(code->memory, label *, count + 1);
    for (size_t i = 1; i <= count; i++)
        here.starts[i] = i < count || here.is_shuffled ? new_label(code, "next") : exhausted;
    if (!here.frame->caller && has_later_clause(here.among))
        here.is_undecided = new_local(code, "bool");
    if (here.is_shuffled) {
        skipped = start_shuffle(&here);
        restart = place_loop_label(code, "first");
    }
    if (here.is_undecided)
        statement(code, "%s = false;", here.is_undecided);
    for (; here.index < count; here.index++) {
        if (here.index > 0)
            place_label(code, here.starts[here.index]);
        if (code->is_reachable)
            emit_alternative(&here);
    }
    if (here.is_shuffled) {
        place_label(code, here.starts[count]);
        statement(code, "if (kl1_unlikely(%s)) { %s = 0; goto %s; }", skipped, skipped, restart);
        jump(code, exhausted);
    }
}

void emit_branch(attempt *here, const branch *taken)
{
    if (here->frame->code->is_reachable)
        emit_choice((attempt){.frame = here->frame, .outer = here, .among = &taken->rest},
                    next_alternative(here));
}

static void emit_barrier(activation *frame, barrier kind)
{
    function *code = frame->code;

    if (!frame->may_be_waiting)
        return;
    if (kind == BARRIER_ALTERNATIVELY) {
        frame->passed_over = new_variable(code, "waits", 0).term;
        if (frame->callee->has_guard_effects)
            check_passing_over(frame);
        return;
    }
    statement(code, "if (waits != KL1_NONE) %s", jump_to(code, code->stall));
    frame->may_be_waiting = false;
    frame->passed_over = NULL;
}

void emit_selection(activation *frame)
{
    const decision_tree *tree = &frame->callee->tree;
    function *code = frame->code;
    label *no_clause = frame->caller ? frame->fallback : code->stall;

    for (size_t i = 0; i < tree->group_count && code->is_reachable; i++) {
        bool is_last = i + 1 == tree->group_count;
        barrier after = is_last ? BARRIER_OTHERWISE : tree->groups[i + 1].barrier;
        label *end = is_last ? no_clause : new_label(code, "barrier");

        emit_choice((attempt){.frame = frame,
                              .among = &tree->groups[i].root,
                              .after_waiting = after == BARRIER_OTHERWISE ? no_clause : end},
                    end);
        if (!is_last) {
            place_label(code, end);
            emit_barrier(frame, after);
        }
    }
}
