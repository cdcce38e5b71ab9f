/* misuse.c: how a library written in KL1 ends the run with a message.
 *
 *     generic:new(misuse, _, "queue: unknown message", Message)
 */
#include <kl1.h>
#include <kl1/string.h>

static void report(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_error("%s %s", kl1_expect_string(args[1], NULL), kl1_show(args[2]));
}

const kl1_class kl1_misuse_class = {
    .name = "misuse",
    .constructors = (const kl1_method[]){{"new", "-+?", report, false}, {0}},
};
