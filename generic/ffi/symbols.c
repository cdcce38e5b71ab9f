/* symbols.c: opening shared libraries and finding functions in them.
 *
 * A library is never closed, since pointers and finalizers may lead into it.
 */
#include "generic/ffi/foreign.h"

#include <kl1/string.h>

#include <dlfcn.h>
#include <link.h>
#include <string.h>

static const char expected_name[] = "expected a name that is not empty and has no zero byte";

static bool is_name(kl1_term string)
{
    size_t length;
    const char *text = kl1_expect_string(string, &length);

    return length > 0 && strlen(text) == length;
}

static const char *expect_text(kl1_term string)
{
    if (!is_name(string))
        kl1_error("%s, found %s", expected_name, kl1_show(string));
    return kl1_expect_string(string, NULL);
}

void *kl1_try_c_library(kl1_term path, const char **problem)
{
    bool is_program = kl1_deref(path) == KL1_NIL;

    if (!is_program && !is_name(path)) {
        *problem = expected_name;
        return NULL;
    }
    void *handle = dlopen(is_program ? NULL : kl1_expect_string(path, NULL), RTLD_NOW);

    *problem = handle ? NULL : dlerror();
    return handle;
}

void *kl1_open_c_library(kl1_term path)
{
    const char *problem;
    void *handle = kl1_try_c_library(path, &problem);

    if (!handle)
        kl1_error("cannot open the library: %s", problem);
    return handle;
}

const char *kl1_expect_c_name(kl1_term name)
{
    name = kl1_deref(name);
    if (kl1_is_atom(name))
        return expect_text(kl1_string(kl1_atom_of(name)->name, kl1_atom_of(name)->length));
    if (!kl1_is_string(name))
        kl1_error("expected the name of a C function, found %s", kl1_show(name));
    return expect_text(name);
}

static bool is_variable(const void *address)
{
#ifdef __GLIBC__
    Dl_info place;
    void *found = NULL;

    /* Code that the loader has picked for this processor has no symbol of its own. */
    if (!dladdr1(address, &place, &found, RTLD_DL_SYMENT))
        return true; /* in no library, so local to a thread */
    const ElfW(Sym) *symbol = found;

    return symbol && ELF64_ST_TYPE(symbol->st_info) == STT_OBJECT;
#else
    (void) address;
    return false;
#endif
}

void *kl1_find_c_function(kl1_term path, kl1_term name)
{
    void *address = dlsym(kl1_open_c_library(path), kl1_expect_c_name(name));

    return address && !is_variable(address) ? address : NULL;
}

void *kl1_expect_c_function(kl1_term path, kl1_term name)
{
    void *address = kl1_find_c_function(path, name);

    if (!address)
        kl1_error("%s has no function %s",
                  kl1_deref(path) == KL1_NIL ? "the program" : expect_text(path),
                  kl1_expect_c_name(name));
    return address;
}

/* Decoding a saved file must never load code. */
void kl1_require_worker(const kl1_encoder *encoder)
{
    if (!kl1_encodes_for_worker(encoder))
        kl1_error("a C library or function cannot be saved: it can only go to another worker");
}
