/* runtime.h: what a method or hook may ask of the running program. */
#ifndef KL1_RUNTIME_H
#define KL1_RUNTIME_H

#include <kl1/object.h>

/* Ends the run with status 255.  The report names the method and the source line that
 * called it.  Does not return, so release what you hold first. */
_Noreturn void kl1_error(const char *format, ...) KL1_PRINTF(1);

/* TERM as text for a message, cut short if it is large; valid for the next seven calls. */
const char *kl1_show(kl1_term term);

/* The payload of TERM, dereferenced; a kl1_error if it is not of class TYPE. */
void *kl1_expect_payload(kl1_term term, const kl1_class *type);
const kl1_atom_data *kl1_expect_atom(kl1_term term);
/* The length of a list whose spine is bound; a kl1_error if it is not a proper list. */
size_t kl1_expect_list(kl1_term term);

/* A mismatch ends the run, as in a body. */
void kl1_unify(kl1_term left, kl1_term right);

/* Called by one of a class's METHODS that then returns: its outputs are ignored, and it is called
 * again once VARIABLE is bound. */
void kl1_retry_when_bound(kl1_term variable);

/* Variables that the event loop binds to [].  A goal that waits for one is not deadlocked. */
kl1_term kl1_when_readable(int descriptor);
kl1_term kl1_when_writable(int descriptor);
kl1_term kl1_when_elapsed(int64_t microseconds);

/* The bytes of C stack that a method or hook may use, however deep its goal is. */
size_t kl1_stack_room(void);

/* A root keeps a term alive, and follows it, from outside the heap. */
typedef struct kl1_root kl1_root;
kl1_root *kl1_root_new(kl1_term term);
kl1_term kl1_root_get(const kl1_root *root);
void kl1_root_set(kl1_root *root, kl1_term term);
void kl1_root_free(kl1_root *root);

#endif
