/* misuse.c: how a library written in KL1 ends the run with a message.
 *
 *     generic:new(misuse, _, "queue: unknown message", Message)
 */
#include "runtime/core/failure.h"

#include <kl1/string.h>

/* Not kl1_error, which would put the name of this constructor before the message. */
static void report(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_fail(kl1_current_site->module, kl1_current_site->line, "%s %s",
             kl1_expect_string(args[1], NULL), kl1_show(args[2]));
    args[0] = KL1_NIL;
}

const kl1_class kl1_misuse_class = {
    .name = "misuse",
    .constructors = (const kl1_method[]){{"new", "-+?", report, false}, {0}},
};
