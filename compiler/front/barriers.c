/* barriers.c: of several barriers in a row, an `otherwise` wins, being the stricter. */
#include "compiler/front/barriers.h"

#include "compiler/front/terms.h"

barrier barrier_of(const term *written)
{
    if (written && has_functor(written, "otherwise", 0))
        return BARRIER_OTHERWISE;
    return written && has_functor(written, "alternatively", 0) ? BARRIER_ALTERNATIVELY
                                                               : BARRIER_NONE;
}

const term *join_barriers(diagnostics *log, const term *earlier, const term *next)
{
    if (!earlier)
        return next;
    const term *kept = barrier_of(earlier) == BARRIER_OTHERWISE ? earlier : next;
    const term *dropped = kept == earlier ? next : earlier;

    report_warning(log, dropped->at, "`%s` adds nothing to the `%s` next to it",
                   dropped->name->bytes, kept->name->bytes);
    return kept;
}
