/* foreign.h: what the classes for calling C functions share. */
#ifndef KL1_FFI_FOREIGN_H
#define KL1_FFI_FOREIGN_H

#include <kl1.h>

#include <ffi.h>

enum { KL1_MAX_C_PARAMETERS = 16, KL1_MAX_C_BYTES = 1 << 30 };

typedef void kl1_c_finalizer(void *address);

/* types.c: C types, and values of them. */
typedef enum {
    KL1_C_VOID,
    KL1_C_SIGNED,
    KL1_C_UNSIGNED,
    KL1_C_FLOAT,
    KL1_C_DOUBLE,
    KL1_C_STRING,
    KL1_C_BYTES,
    KL1_C_POINTER
} kl1_c_kind;

typedef struct {
    const char *name;
    kl1_c_kind kind;
    ffi_type *layout;
    kl1_c_finalizer *finalizer; /* of a string or pointer that C hands over; may be null */
} kl1_c_type;

/* Any C value starts at its first byte. */
typedef union {
    uint8_t bits8;
    uint16_t bits16;
    uint32_t bits32;
    uint64_t bits64;
    float single;
    double real;
    void *address;
    ffi_arg widened; /* as ffi_call returns an integer */
} kl1_c_value;

/* The type that the atom NAME stands for; a kl1_error for any other term. */
kl1_c_type kl1_expect_c_type(kl1_term name);
/* Null, or what TERM should have been. */
const char *kl1_to_c(const kl1_c_type *type, kl1_term term, kl1_c_value *out);
kl1_term kl1_from_c(const kl1_c_type *type, const kl1_c_value *value);
void kl1_set_c_integer(const kl1_c_type *type, kl1_c_value *out, uint64_t bits);
/* Memory that lasts until the call from KL1 returns. */
void *kl1_c_scratch(size_t bytes);

/* pointer.c */
typedef struct {
    void *address;           /* null once it has been released */
    struct kl1_c_duty *duty; /* null without a finalizer */
} kl1_c_pointer;

extern const kl1_class kl1_ffi_pointer_class;
kl1_term kl1_new_c_pointer(void *address, kl1_c_finalizer *finalizer); /* `null` for null */

/* symbols.c.  PATH is a string, or [] for the program itself; NAME is an atom or a string. */
void *kl1_try_c_library(kl1_term path, const char **problem);
void *kl1_open_c_library(kl1_term path);
const char *kl1_expect_c_name(kl1_term name);
void *kl1_find_c_function(kl1_term path, kl1_term name); /* or null */
void *kl1_expect_c_function(kl1_term path, kl1_term name);
void kl1_require_worker(const kl1_encoder *encoder);

/* signature.c */
typedef struct {
    kl1_c_type type;
    enum { KL1_BY_VALUE, KL1_OUT, KL1_IN_OUT, KL1_BUFFER } passing;
} kl1_c_parameter;

typedef struct {
    void (*code)(void);
    ffi_cif interface;
    size_t count, input_count, output_count;
    kl1_c_type result;
    kl1_c_parameter parameters[KL1_MAX_C_PARAMETERS];
    ffi_type *layouts[KL1_MAX_C_PARAMETERS];
} kl1_c_signature;

/* A declaration is a ground structure with these arguments. */
enum { KL1_DECLARED_PATH, KL1_DECLARED_NAME, KL1_DECLARED_PARAMETERS, KL1_DECLARED_RESULT };

/* Release with free. */
kl1_c_signature *kl1_new_c_signature(kl1_term declaration);

/* function.c */
kl1_term kl1_new_c_function(kl1_term declaration);

#endif
