/* blame.c: where a report says that something went wrong.
 *
 * A line of the library tells its user nothing, and a goal does not record who made it.  So an
 * error in the library is put down to the program's calls that can lead to that module.
 */
#include "runtime/base/memory.h"
#include "runtime/core/failure.h"
#include "runtime/core/program.h"

#include <stdlib.h>
#include <string.h>

enum { SHOWN_CALLS = 8 };

typedef struct {
    KL1_STACK(const kl1_module *) suspects; /* library modules, the nearest to the error first */
    kl1_text *out;
    size_t call_count;
} inquiry;

void kl1_describe_place(kl1_text *out, const kl1_module *module, uint32_t line)
{
    if (module && module->is_library)
        kl1_text_puts(out, "in the library: ");
    else if (module)
        kl1_text_printf(out, "%s:%u: ", module->file, (unsigned) line);
}

static void suspect(inquiry *self, const kl1_module *module)
{
    for (size_t i = 0; i < self->suspects.count; i++)
        if (self->suspects.items[i] == module)
            return;
    KL1_PUSH(self->suspects, module);
}

static void list_call(inquiry *self, const kl1_module *caller, const kl1_outside_call *call)
{
    if (self->call_count == 0)
        kl1_text_puts(self->out, "\nCheck how the program uses it, at:");
    if (++self->call_count <= SHOWN_CALLS)
        kl1_text_printf(self->out, "\n  %s:%u: %s:%s/%u", caller->file, (unsigned) call->line,
                        call->module, call->name, (unsigned) call->arity);
}

static void follow_calls(inquiry *self, const kl1_module *caller, const kl1_module *callee)
{
    const char *name = kl1_atom_of(callee->name)->name;

    for (const kl1_outside_call *call = caller->calls; call->module; call++) {
        if (strcmp(call->module, name) != 0)
            continue;
        if (caller->is_library)
            suspect(self, caller);
        else if (kl1_find_module(callee->name) == callee)
            list_call(self, caller, call);
    }
}

void kl1_list_library_callers(kl1_text *out, const kl1_module *module)
{
    inquiry self = {.out = out};

    if (!module || !module->is_library)
        return;
    suspect(&self, module);
    for (size_t i = 0; i < self.suspects.count; i++)
        for (const kl1_unit *unit = kl1_units(); unit; unit = unit->next)
            for (const kl1_module *const *caller = unit->modules; *caller; caller++)
                follow_calls(&self, *caller, self.suspects.items[i]);
    if (self.call_count > SHOWN_CALLS)
        kl1_text_printf(out, "\n  and %zu more", self.call_count - SHOWN_CALLS);
    free((void *) self.suspects.items);
}
