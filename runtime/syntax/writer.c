/* writer.c: the walk over a term that is being written.
 *
 * Each step either begins the next term or goes on with the innermost unfinished
 * one.  A step that meets an unbound variable changes nothing, so it can be
 * taken again.
 */
#include "runtime/syntax/writer.h"
#include "runtime/core/parts.h"
#include "runtime/syntax/notation.h"
#include "runtime/syntax/tokens.h"
#include "runtime/syntax/wrapped.h"

#include <stdlib.h>

enum { BRIEF_BYTES_PER_PART = 12 };
#define BRIEF_BYTES (BRIEF_BYTES_PER_PART * (kl1_brief.parts > 20 ? kl1_brief.parts : 20))

kl1_brief_format kl1_brief = {.depth = 10, .parts = 20};

enum { SHOWN_TEXTS = 8 };

/* Those from INFIX on are written with an operator. */
enum form { FUNCTIONAL, LIST, LIST_TAIL, CONTAINER, INFIX, POSTFIX, LAST_OPERAND };

static const kl1_write_place argument_place = {KL1_ARGUMENT_PRIORITY, 0};

/* One call of kl1_writer_run. */
typedef struct {
    kl1_writer *writer;
    kl1_notation notation;
    kl1_text *out;
} job;

#define put(work, byte) kl1_put_punctuation((work)->writer, (work)->out, byte)
#define top_frame(writer) (&(writer)->frames.items[(writer)->frames.count - 1])

static _Noreturn void refuse(const job *work, const char *complaint, kl1_term term)
{
    kl1_text_reserve(work->out, 0);
    kl1_writer_free(work->writer);
    kl1_error("%s %s", complaint, kl1_show(term));
}

/* TERM dereferenced or, if the terms are wrapped, its content. */
KL1_INLINE kl1_term look_at(const job *work, kl1_term term)
{
    term = kl1_deref(term);
    if (!work->writer->options.is_wrapped || kl1_is_ref(term))
        return term;
    kl1_term content = kl1_wrapped_content(term);

    if (content == KL1_NONE)
        refuse(work, "expected a wrapped term, found", term);
    return content;
}

static void open_parenthesis(const job *work)
{
    if (work->writer->after_prefix)
        put(work, ' ');
    put(work, '(');
}

static void put_dots(const job *work)
{
    kl1_put_token(work->writer, work->out, "...", 3);
}

static void plan(kl1_writer *writer, kl1_term term, kl1_write_place place)
{
    writer->next = term;
    writer->place = place;
}

/* Brent's method, along the path of unfinished compounds.  The top frame has just got TERM. */
static void check_for_cycle(const job *work, kl1_term term)
{
    kl1_writer *writer = work->writer;

    if (term == writer->ancestor && !writer->is_brief)
        refuse(work, "cannot write the cyclic term", term);
    writer->compounds++;
    if ((writer->compounds & (writer->compounds - 1)) == 0) {
        writer->ancestor = term;
        writer->ancestor_height = writer->frames.count;
    }
}

static void push_frame(const job *work, kl1_write_frame frame)
{
    KL1_PUSH(work->writer->frames, frame);
    check_for_cycle(work, frame.term);
}

static void pop_frame(const job *work)
{
    kl1_writer *writer = work->writer;

    for (int open = KL1_POP(writer->frames).parentheses; open > 0; open--)
        put(work, ')');
    if (writer->ancestor_height > writer->frames.count && writer->frames.count > 0) {
        writer->ancestor_height = writer->frames.count;
        writer->ancestor = top_frame(writer)->term;
    }
}

static bool is_at_operand(const kl1_writer *writer)
{
    return writer->frames.count > 0 && top_frame(writer)->form >= INFIX;
}

/* A doubtful atom has an operator after it, so there is a frame. */
static kl1_verdict write_atom(const job *work, kl1_term atom)
{
    kl1_writer *writer = work->writer;
    kl1_atom_layout layout = kl1_lay_out_atom(work->notation, atom, writer->place,
                                              is_at_operand(writer), writer->after_prefix);

    if (layout == KL1_ATOM_DOUBTFUL && top_frame(writer)->form == INFIX) {
        const kl1_write_frame *frame = top_frame(writer);
        kl1_term right = look_at(work, kl1_arg(frame->term, 1));

        if (kl1_is_ref(right) && writer->options.waits)
            return right;
        if (kl1_settles_reading(work->notation, kl1_functor_of(frame->term)->name, right,
                                frame->last))
            layout = KL1_ATOM_BARE;
    }
    if (layout != KL1_ATOM_BARE)
        open_parenthesis(work);
    kl1_put_atom(writer, work->out, atom);
    if (layout != KL1_ATOM_BARE)
        put(work, ')');
    writer->next = KL1_NONE;
    return KL1_HOLDS;
}

static void begin_prefix(const job *work, kl1_write_frame frame)
{
    kl1_writer *writer = work->writer;
    kl1_term name = kl1_functor_of(frame.term)->name;
    bool guards_number = work->notation.is_exact && kl1_is_named(name, '-');

    if (guards_number && frame.last.limit > KL1_ARGUMENT_PRIORITY) /* it may become -(Operand) */
        frame.last.limit = KL1_ARGUMENT_PRIORITY;
    frame.form = LAST_OPERAND;
    kl1_put_atom(writer, work->out, name);
    push_frame(work, frame);
    writer->after_prefix = true;
    writer->minus_height = guards_number ? writer->frames.count : 0;
    plan(writer, kl1_arg(frame.term, 0), frame.last);
}

static void begin_structure(const job *work, kl1_term term)
{
    kl1_layout layout = kl1_lay_out(work->notation, kl1_functor_of(term), work->writer->place);
    kl1_write_frame frame = {.term = term, .last = layout.right, .parentheses = layout.is_enclosed};

    if (layout.is_enclosed)
        open_parenthesis(work);
    if (layout.fixity == KL1_AS_PREFIX) {
        begin_prefix(work, frame);
        return;
    }
    if (layout.fixity == KL1_AS_FUNCTOR) {
        kl1_put_atom(work->writer, work->out, kl1_functor_of(term)->name);
        put(work, '(');
        frame.form = FUNCTIONAL;
        frame.parentheses++;
    } else {
        frame.form = layout.fixity == KL1_AS_INFIX ? INFIX : POSTFIX;
        plan(work->writer, kl1_arg(term, 0), layout.left);
    }
    push_frame(work, frame);
}

static bool has_run_long(const job *work)
{
    return work->writer->is_brief && work->out->length > BRIEF_BYTES;
}

static void begin_compound(const job *work, kl1_term term)
{
    kl1_writer *writer = work->writer;

    if (writer->is_brief && (writer->frames.count >= kl1_brief.depth || has_run_long(work))) {
        put_dots(work);
    } else if (kl1_is_struct(term)) {
        begin_structure(work, term);
    } else if (kl1_is_list(term)) {
        put(work, '[');
        push_frame(work, (kl1_write_frame){.term = term, .form = LIST, .index = 1});
        plan(writer, kl1_head(term), argument_place);
    } else {
        put(work, '{');
        push_frame(work, (kl1_write_frame){.term = term, .form = CONTAINER});
    }
}

static kl1_verdict begin_next(const job *work)
{
    kl1_writer *writer = work->writer;
    kl1_term given = writer->next, term = look_at(work, given);

    if (kl1_is_ref(term) && writer->options.waits)
        return term;
    if (kl1_is_atom(term))
        return write_atom(work, term);
    writer->next = KL1_NONE;
    if (kl1_is_small(term))
        kl1_put_small(writer, work->out, kl1_small_value(term));
    else if (kl1_is_list(term) || kl1_is_struct(term) || kl1_is_container(term))
        begin_compound(work, term);
    else if (kl1_is_object(term))
        kl1_put_object(writer, work->out, kl1_object_of(term), is_at_operand(writer));
    else if (kl1_is_ref(term))
        kl1_put_variable(writer, work->out, term);
    else if (!kl1_put_variable_name(writer, work->out, kl1_deref(kl1_arg(kl1_deref(given), 0))))
        refuse(work, "expected a wrapped term, found", given);
    return KL1_HOLDS;
}

/* Writes dots in place of the remaining parts of FRAME, if they are too many to show. */
static bool cuts_short(const job *work, const kl1_write_frame *frame)
{
    bool is_cut = work->writer->is_brief && (frame->index >= kl1_brief.parts || has_run_long(work));

    if (is_cut)
        put_dots(work);
    return is_cut;
}

static kl1_verdict continue_list(const job *work, kl1_write_frame *frame)
{
    kl1_term tail = look_at(work, kl1_tail(frame->term));

    if (kl1_is_ref(tail) && work->writer->options.waits)
        return tail;
    if (kl1_is_list(tail)) {
        put(work, ',');
        if (!cuts_short(work, frame)) {
            frame->term = tail;
            frame->index++;
            check_for_cycle(work, tail);
            plan(work->writer, kl1_head(tail), argument_place);
            return KL1_HOLDS;
        }
    } else if (tail != KL1_NIL) {
        put(work, '|');
        plan(work->writer, kl1_tail(frame->term), argument_place);
    }
    frame->form = LIST_TAIL;
    return KL1_HOLDS;
}

static void continue_parts(const job *work, kl1_write_frame *frame)
{
    if (frame->index < kl1_part_count(frame->term)) {
        if (frame->index > 0)
            put(work, ',');
        if (!cuts_short(work, frame)) {
            plan(work->writer, kl1_part(frame->term, frame->index++), argument_place);
            return;
        }
    }
    if (frame->form == CONTAINER)
        put(work, '}');
    pop_frame(work);
}

static void continue_infix(const job *work, kl1_write_frame *frame)
{
    kl1_term name = kl1_functor_of(frame->term)->name;

    if (kl1_is_named(name, ',') || kl1_is_named(name, ';') || kl1_is_named(name, '|'))
        put(work, kl1_atom_of(name)->name[0]);
    else
        kl1_put_atom(work->writer, work->out, name);
    frame->form = LAST_OPERAND;
    plan(work->writer, kl1_arg(frame->term, 1), frame->last);
}

static kl1_verdict continue_frame(const job *work, kl1_write_frame *frame)
{
    switch (frame->form) {
    case LIST:
        return continue_list(work, frame);
    case FUNCTIONAL:
    case CONTAINER:
        continue_parts(work, frame);
        return KL1_HOLDS;
    case INFIX:
        continue_infix(work, frame);
        return KL1_HOLDS;
    case LIST_TAIL:
        put(work, ']');
        break;
    case POSTFIX:
        kl1_put_atom(work->writer, work->out, kl1_functor_of(frame->term)->name);
        break;
    default:
        break;
    }
    pop_frame(work);
    return KL1_HOLDS;
}

void kl1_writer_start(kl1_writer *writer, kl1_term term, kl1_write_options options)
{
    *writer = (kl1_writer){.options = options, .frames = writer->frames, .ancestor = KL1_NONE};
    writer->frames.count = 0;
    plan(writer, term, (kl1_write_place){KL1_TERM_PRIORITY, 0});
}

kl1_verdict kl1_writer_run(kl1_writer *writer, const kl1_op_table *operators, kl1_text *out,
                           size_t pause_length)
{
    const kl1_style style = writer->options.style;
    const job work = {
        writer, {style == KL1_STYLE_PRINT ? NULL : operators, style == KL1_STYLE_EXACT}, out};
    kl1_verdict verdict = KL1_HOLDS;

    while (verdict == KL1_HOLDS && (writer->next != KL1_NONE || writer->frames.count > 0)) {
        if (out->length >= pause_length)
            verdict = KL1_YIELD;
        else if (writer->next != KL1_NONE)
            verdict = begin_next(&work);
        else
            verdict = continue_frame(&work, top_frame(writer));
    }
    if (verdict == KL1_HOLDS)
        writer->ancestor = KL1_NONE;
    kl1_text_reserve(out, 0);
    return verdict;
}

void kl1_writer_trace(kl1_writer *writer)
{
    kl1_trace(&writer->next);
    kl1_trace(&writer->ancestor);
    for (size_t i = 0; i < writer->frames.count; i++)
        kl1_trace(&writer->frames.items[i].term);
}

void kl1_writer_free(kl1_writer *writer)
{
    free(writer->frames.items);
    *writer = (kl1_writer){0};
}

static void write_whole(kl1_text *out, kl1_term term, kl1_style style, bool is_brief)
{
    static const kl1_op_table standard_operators;
    kl1_writer writer = {0};

    kl1_writer_start(&writer, term, (kl1_write_options){.style = style});
    writer.is_brief = is_brief;
    kl1_writer_run(&writer, &standard_operators, out, SIZE_MAX);
    kl1_writer_free(&writer);
}

void kl1_format_term(kl1_text *out, kl1_term term, kl1_style style)
{
    write_whole(out, term, style, false);
}

static kl1_text shown[SHOWN_TEXTS];

const char *kl1_show(kl1_term term)
{
    static size_t calls;
    kl1_text *text = &shown[calls++ % SHOWN_TEXTS];

    text->length = 0;
    write_whole(text, term, KL1_STYLE_EXACT, true);
    return text->bytes;
}

size_t kl1_wanted_length(const kl1_text *out)
{
    return (uintptr_t) out - (uintptr_t) shown < sizeof shown ? BRIEF_BYTES : SIZE_MAX;
}
