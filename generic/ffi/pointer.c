/* pointer.c: addresses that C functions return.
 *
 * The class has no encode hook, since an address means nothing to another process.
 */
#include "generic/ffi/foreign.h"

#include <kl1/string.h>

#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

/* What lies behind a pointer is unknown, and may be scarce.  Counting this much brings on a
 * collection after some dozens have been made, long before descriptors run out. */
enum { ASSUMED_BYTES = 64 << 10 };

/* A finalizer that is still to be called.  The runtime calls none when the process ends, and one
 * may have a file to flush, so they are listed here, the newest first. */
typedef struct kl1_c_duty {
    kl1_c_finalizer *finalizer;
    void *address;
    LIST_ENTRY(kl1_c_duty) links;
} duty;

static LIST_HEAD(, kl1_c_duty) duties = LIST_HEAD_INITIALIZER(duties);

static void discharge(duty *owed)
{
    LIST_REMOVE(owed, links);
    owed->finalizer(owed->address);
    free(owed);
}

static void discharge_all(void)
{
    for (duty *owed = LIST_FIRST(&duties), *next; owed; owed = next) {
        next = LIST_NEXT(owed, links);
        discharge(owed);
    }
}

static duty *new_duty(void *address, kl1_c_finalizer *finalizer)
{
    static bool is_registered;
    duty *owed = kl1_malloc(sizeof *owed);

    *owed = (duty){.finalizer = finalizer, .address = address};
    LIST_INSERT_HEAD(&duties, owed, links);
    if (!is_registered)
        is_registered = atexit(discharge_all) == 0;
    return owed;
}

static kl1_c_pointer *pointer_in(const kl1_object *self)
{
    return kl1_payload(self);
}

static char *live_address(const kl1_object *self)
{
    if (!pointer_in(self)->address)
        kl1_error("the pointer has been released");
    return pointer_in(self)->address;
}

static char *place_at(const kl1_object *self, kl1_term offset)
{
    return live_address(self) + kl1_expect_range(offset, 0, KL1_SMALL_MAX);
}

static void finalize(kl1_object *self)
{
    kl1_c_pointer *pointer = pointer_in(self);

    if (pointer->duty)
        discharge(pointer->duty);
    *pointer = (kl1_c_pointer){0};
}

static size_t outside_bytes(const kl1_object *self)
{
    return pointer_in(self)->duty ? ASSUMED_BYTES : 0;
}

static void print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    if (pointer_in(self)->address)
        kl1_text_printf(out, "<pointer %p>", pointer_in(self)->address);
    else
        kl1_text_puts(out, "<released pointer>");
}

static void address(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_unsigned((uintptr_t) live_address(self));
}

static void release(kl1_object *self, kl1_term *args)
{
    live_address(self);
    finalize(self);
    args[0] = KL1_NIL;
}

static void read_bytes(kl1_object *self, kl1_term *args)
{
    const char *place = place_at(self, args[0]);

    args[2] = kl1_string(place, (size_t) kl1_expect_range(args[1], 0, KL1_MAX_C_BYTES));
}

static void write_bytes(kl1_object *self, kl1_term *args)
{
    size_t length;
    const char *bytes = kl1_expect_string(args[1], &length);

    memcpy(place_at(self, args[0]), bytes, length);
    args[2] = KL1_NIL;
}

static void read_string(kl1_object *self, kl1_term *args)
{
    const char *text = live_address(self);

    args[0] = kl1_string(text, strlen(text));
}

static void get(kl1_object *self, kl1_term *args)
{
    kl1_c_type type = kl1_expect_c_type(args[1]);
    kl1_c_value value = {0};

    if (type.kind == KL1_C_VOID || type.kind == KL1_C_BYTES)
        kl1_error("a value of type %s cannot be read", type.name);
    memcpy(&value, place_at(self, args[0]), type.layout->size);
    args[2] = kl1_from_c(&type, &value);
}

static void set(kl1_object *self, kl1_term *args)
{
    kl1_c_type type = kl1_expect_c_type(args[1]);
    kl1_c_value value;

    if (type.kind == KL1_C_VOID || type.kind == KL1_C_BYTES || type.kind == KL1_C_STRING)
        kl1_error("a value of type %s cannot be stored", type.name);
    const char *expected = kl1_to_c(&type, args[2], &value);

    if (expected)
        kl1_error("%s: expected %s, found %s", type.name, expected, kl1_show(args[2]));
    memcpy(place_at(self, args[0]), &value, type.layout->size);
    args[3] = KL1_NIL;
}

const kl1_class kl1_ffi_pointer_class = {
    .name = "ffi_pointer",
    .size = sizeof(kl1_c_pointer),
    .methods = (const kl1_method[]){{"address", "-", address, false},
                                    {"release", "-", release, false},
                                    {"read", "++-", read_bytes, false},
                                    {"write", "++-", write_bytes, false},
                                    {"string", "-", read_string, false},
                                    {"get", "++-", get, false},
                                    {"set", "+++-", set, false},
                                    {0}},
    .finalize = finalize,
    .outside_bytes = outside_bytes,
    .print = print,
};

kl1_term kl1_new_c_pointer(void *address, kl1_c_finalizer *finalizer)
{
    if (!address)
        return KL1_ATOM("null");
    kl1_object *object = kl1_new_object(&kl1_ffi_pointer_class, 0);

    *pointer_in(object) = (kl1_c_pointer){address, finalizer ? new_duty(address, finalizer) : NULL};
    return kl1_object_term(object);
}
