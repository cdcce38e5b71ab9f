/* library.c: a shared library, which holds only its path so that each worker can open its own. */
#include "generic/ffi/foreign.h"

#include <kl1/string.h>

#include <string.h>

extern const kl1_class kl1_ffi_library_class;

static kl1_term *path_in(const kl1_object *self)
{
    return kl1_payload(self);
}

static kl1_term library_at(kl1_term path)
{
    kl1_object *object = kl1_new_object(&kl1_ffi_library_class, 0);

    *path_in(object) = path;
    return kl1_object_term(object);
}

static void new_library(kl1_object *self, kl1_term *args)
{
    kl1_term path = args[1] == KL1_NONE ? KL1_NIL : args[1];

    (void) self;
    kl1_open_c_library(path);
    args[0] = library_at(path);
}

static void try_library(kl1_object *self, kl1_term *args)
{
    const char *problem;

    (void) self;
    args[1] = kl1_try_c_library(args[0], &problem)
                  ? KL1_STRUCT("normal", library_at(args[0]))
                  : KL1_STRUCT("abnormal", kl1_string(problem, strlen(problem)));
}

static void declare(kl1_object *self, kl1_term *args)
{
    args[3] = kl1_new_c_function(KL1_STRUCT("function", *path_in(self), args[0], args[1], args[2]));
}

static bool defines(kl1_object *self, kl1_term *args)
{
    return kl1_find_c_function(*path_in(self), args[0]) != NULL;
}

static void gc(kl1_object *self)
{
    kl1_trace(path_in(self));
}

static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    kl1_require_worker(encoder);
    kl1_encode_term(encoder, *path_in(self));
}

static kl1_term decode(kl1_decoder *decoder)
{
    if (!kl1_decodes_from_worker(decoder))
        return KL1_NONE;
    kl1_term library = library_at(KL1_NIL);

    kl1_decode_term(decoder, path_in(kl1_object_of(library)));
    return library;
}

static void print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    kl1_term path = kl1_deref(*path_in(self));

    (void) style;
    kl1_text_printf(out, "<C library %s>",
                    path == KL1_NIL ? "of the program" : kl1_expect_string(path, NULL));
}

const kl1_class kl1_ffi_library_class = {
    .name = "ffi_library",
    .size = sizeof(kl1_term),
    .constructors = (const kl1_method[]){{"new", "-", new_library, false},
                                         {"new", "-+", new_library, false},
                                         {0}},
    .methods = (const kl1_method[]){{"function", "+**-", declare, false},
                                    {"open", "+-", try_library, false},
                                    {0}},
    .guard_methods = (const kl1_guard_method[]){{"defines", "+", defines}, {0}},
    .gc = gc,
    .encode = encode,
    .decode = decode,
    .print = print,
};

KL1_REGISTER_CLASS(ffi_library)
