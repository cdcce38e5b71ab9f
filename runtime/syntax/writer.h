/* writer.h: terms as text, for print, putt, puttq, putwt and messages.
 *
 *     kl1_writer_start(&writer, term, options);
 *     while ((verdict = kl1_writer_run(&writer, operators, &text, pause_length)) != KL1_HOLDS)
 *         deliver the text, or wait for the variable;
 *
 * A writer goes on where it stopped, so the cost is linear however the term
 * arrives.  It may lie in an object's payload and be moved: call
 * kl1_writer_trace from the gc hook, and kl1_touch after each unfinished run.
 */
#ifndef KL1_SYNTAX_WRITER_H
#define KL1_SYNTAX_WRITER_H

#include "runtime/base/memory.h"
#include "runtime/syntax/operators.h"

#include <kl1/private/machine.h>

typedef struct {
    kl1_style style;
    bool waits;      /* for an unbound part; otherwise that is written as _ and hex digits */
    bool is_wrapped; /* the term is a wrapped term, and what it stands for is written */
} kl1_write_options;

/* Where a term stands among operators. */
typedef struct {
    uint16_t limit;    /* the highest priority that needs no parentheses */
    uint16_t follower; /* the priority of the operator written right after it, or 0 */
} kl1_write_place;

/* A compound term that is partly written. */
typedef struct {
    kl1_term term; /* of a list, the cell last begun */
    uint32_t index;
    kl1_write_place last; /* of an operator's last operand */
    uint8_t form, parentheses;
} kl1_write_frame;

/* Starts as {0}, and can be started any number of times.  The fields are private. */
typedef struct {
    kl1_write_options options;
    KL1_STACK(kl1_write_frame) frames;
    kl1_term next; /* the term to begin, or KL1_NONE to go on with the top frame */
    kl1_write_place place;
    uint8_t last_byte;
    bool after_prefix, is_brief;
    size_t minus_height; /* of the frame whose prefix - was the last token, or 0 */
    kl1_term ancestor;   /* an unfinished compound: to meet it again is to have found a cycle */
    size_t ancestor_height, compounds;
} kl1_writer;

void kl1_writer_start(kl1_writer *writer, kl1_term term, kl1_write_options options);

/* Appends to OUT.  Returns KL1_HOLDS at the end of the term, KL1_YIELD once OUT has
 * PAUSE_LENGTH bytes or more, or the unbound variable that is to be written next.  A cyclic
 * term, or a malformed wrapped one, is a kl1_error.  With OPERATORS null there are none. */
kl1_verdict kl1_writer_run(kl1_writer *writer, const kl1_op_table *operators, kl1_text *out,
                           size_t pause_length);

void kl1_writer_trace(kl1_writer *writer);
void kl1_writer_free(kl1_writer *writer);

/* Appends all of TERM as it is now, with the standard operators unless STYLE is that of print. */
void kl1_format_term(kl1_text *out, kl1_term term, kl1_style style);

/* How kl1_show writes: dots beyond the limits and, without NUMBER_OF, every variable as _. */
typedef struct {
    size_t depth, parts;
    size_t (*number_of)(kl1_term variable);
} kl1_brief_format;

extern kl1_brief_format kl1_brief;

/* For the print hook of a large object: more bytes than this would be cut from OUT. */
size_t kl1_wanted_length(const kl1_text *out);

#endif
