/* runs.h: stretches of a list whose elements all have one flat shape.
 *
 * Most long lists and streams are of small integers, or of structures with one
 * functor and small integers for arguments.  A run holds just those integers,
 * all of one width, so both ends handle it in loops without a decision.
 */
#ifndef KL1_CODEC_RUNS_H
#define KL1_CODEC_RUNS_H

#include "runtime/codec/codec.h"
#include "runtime/codec/stamps.h"

/* Whether LIST starts with enough elements of one shape to be worth a try. */
KL1_INLINE bool kl1_may_start_run(kl1_term list)
{
    const kl1_term first = kl1_head(list), rest = kl1_tail(list);

    if (!kl1_is_list(rest) || !kl1_is_list(kl1_tail(rest)))
        return false;
    const kl1_term second = kl1_head(rest), third = kl1_head(kl1_tail(rest));

    if (kl1_is_small(first | second | third))
        return true;
    return kl1_is_struct(first) && kl1_is_small(kl1_arg(first, 0)) && kl1_is_struct(second) &&
           kl1_functor_of(second) == kl1_functor_of(first);
}

/* Writes the runs of one shape that LIST starts with, and returns the rest: LIST itself if there
 * is none.  SHAPE is 0 for integers, or one more than the symbol number of the first's functor. */
kl1_term kl1_write_runs(kl1_encoder *encoder, kl1_stamper *stamper, kl1_term list, size_t shape);

/* Reads what follows the code, all but the tail.  The count is 0 if that is malformed. */
kl1_run kl1_read_run(kl1_decoder *decoder);

/* The words of an element and its cell, and their nodes. */
#define kl1_run_stride(run) ((run)->arity ? 3 + (run)->arity : 2)
#define kl1_run_nodes(run) ((run)->arity ? 2 * (run)->count : (run)->count)

#define kl1_run_tail(run) (&(run)->cells[((run)->count - 1) * kl1_run_stride(run) + 1])

/* The node with this INDEX among those of RUN. */
kl1_term kl1_run_node(const kl1_run *run, size_t index);

#endif
