/* misuse.c: how a library written in KL1 ends the run with a message.
 *
 *     generic:new(misuse, _, "queue: unknown message", Message)
 */
#include "runtime/core/failure.h"

#include <kl1/string.h>

/* The line of the library that noticed would tell the user nothing, so none is named. */
static void report(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_fail(NULL, 0, "%s %s", kl1_expect_string(args[1], NULL), kl1_show(args[2]));
    args[0] = KL1_NIL;
}

const kl1_class kl1_misuse_class = {
    .name = "misuse",
    .constructors = (const kl1_method[]){{"new", "-+?", report, false}, {0}},
};
