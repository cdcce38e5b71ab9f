/* function.c: a declared C function, and calling it.
 *
 * Only the declaration goes to another worker, which looks the function up at its first call.
 */
#include "generic/ffi/foreign.h"

#include <kl1/string.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
    kl1_term declaration;
    kl1_c_signature *signature; /* null until it is needed */
} c_function;

/* One argument in the course of a call. */
typedef struct {
    kl1_c_value value;
    void *reference; /* to VALUE, for a parameter that C writes to */
    size_t length;   /* of a buffer */
} slot;

extern const kl1_class kl1_ffi_function_class;

static c_function *function_in(const kl1_object *self)
{
    return kl1_payload(self);
}

static const char *name_of(const kl1_object *self)
{
    return kl1_expect_c_name(kl1_arg(kl1_deref(function_in(self)->declaration), KL1_DECLARED_NAME));
}

static const char *fill_buffer(slot *buffer, kl1_term term)
{
    const char *contents = NULL;

    if (kl1_is_string(term))
        contents = kl1_expect_string(term, &buffer->length);
    else if (kl1_is_small(term) && (uint64_t) kl1_small_value(term) <= KL1_MAX_C_BYTES)
        buffer->length = (size_t) kl1_small_value(term);
    else
        return "a string, or a size from 0 to 2^30";
    buffer->value.address = memset(kl1_c_scratch(buffer->length + 1), 0, buffer->length + 1);
    if (contents)
        memcpy(buffer->value.address, contents, buffer->length);
    return NULL;
}

static _Noreturn void report_count(const kl1_object *self, size_t given)
{
    size_t wanted = function_in(self)->signature->input_count;

    kl1_error("%s takes %zu argument%s before the result, but was given %zu", name_of(self), wanted,
              wanted == 1 ? "" : "s", given);
}

/* Sets ADDRESSES as ffi_call wants them.  KL1_NONE follows the inputs in ARGS. */
static void pass_arguments(const kl1_object *self, const kl1_term *args, slot *slots,
                           void **addresses)
{
    const kl1_c_signature *signature = function_in(self)->signature;
    size_t taken = 0;

    for (size_t i = 0; i < signature->count; i++) {
        const kl1_c_parameter *parameter = &signature->parameters[i];
        bool is_indirect = parameter->passing == KL1_OUT || parameter->passing == KL1_IN_OUT;

        slots[i] = (slot){.value.bits64 = 0, .reference = &slots[i].value};
        addresses[i] = is_indirect ? (void *) &slots[i].reference : &slots[i].value;
        if (parameter->passing == KL1_OUT)
            continue;
        kl1_term term = args[taken++];
        bool is_buffer = parameter->passing == KL1_BUFFER;
        const char *expected = is_buffer ? fill_buffer(&slots[i], term)
                                         : kl1_to_c(&parameter->type, term, &slots[i].value);
        if (expected)
            kl1_error("argument %zu of %s (%s): expected %s, found %s", taken, name_of(self),
                      is_buffer ? "buffer" : parameter->type.name, expected, kl1_show(term));
    }
}

static kl1_term collect_outputs(const kl1_c_signature *signature, const slot *slots)
{
    kl1_term outputs = KL1_NIL;

    for (size_t i = signature->count; i-- > 0;) {
        const kl1_c_parameter *parameter = &signature->parameters[i];

        if (parameter->passing == KL1_BUFFER)
            outputs = kl1_cons(kl1_string(slots[i].value.address, slots[i].length), outputs);
        else if (parameter->passing != KL1_BY_VALUE)
            outputs = kl1_cons(kl1_from_c(&parameter->type, &slots[i].value), outputs);
    }
    return outputs;
}

static void call(kl1_object *self, kl1_term *args)
{
    c_function *function = function_in(self);
    slot slots[KL1_MAX_C_PARAMETERS];
    void *addresses[KL1_MAX_C_PARAMETERS];
    kl1_c_value result;
    size_t given = 0;

    if (!function->signature)
        function->signature = kl1_new_c_signature(kl1_deref(function->declaration));
    kl1_c_signature *signature = function->signature;

    while (args[given] != KL1_NONE)
        given++;
    if (given != signature->input_count)
        report_count(self, given);
    pass_arguments(self, args, slots, addresses);
    ffi_call(&signature->interface, signature->code, &result, addresses);
    if (signature->result.kind == KL1_C_SIGNED || signature->result.kind == KL1_C_UNSIGNED)
        kl1_set_c_integer(&signature->result, &result, result.widened);
    args[given] = kl1_from_c(&signature->result, &result);
    if (signature->output_count > 0)
        args[given] = kl1_cons(args[given], collect_outputs(signature, slots));
}

static void gc(kl1_object *self)
{
    kl1_trace(&function_in(self)->declaration);
}

static void finalize(kl1_object *self)
{
    free(function_in(self)->signature);
}

static size_t outside_bytes(const kl1_object *self)
{
    return function_in(self)->signature ? sizeof(kl1_c_signature) : 0;
}

static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    kl1_require_worker(encoder);
    kl1_encode_term(encoder, function_in(self)->declaration);
}

static kl1_term decode(kl1_decoder *decoder)
{
    if (!kl1_decodes_from_worker(decoder))
        return KL1_NONE;
    kl1_object *object = kl1_new_object(&kl1_ffi_function_class, 0);

    kl1_decode_term(decoder, &function_in(object)->declaration);
    return kl1_object_term(object);
}

static void print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    kl1_text_printf(out, "<C function %s>", name_of(self));
}

/* `call` has an entry for each number of inputs, whose modes are the end of this string. */
static const char most_modes[] = "++++++++++++++++-";
_Static_assert(sizeof most_modes == KL1_MAX_C_PARAMETERS + 2, "a + for each parameter");

#define CALL_WITH(inputs)                                                 \
    {                                                                     \
        "call", &most_modes[KL1_MAX_C_PARAMETERS - (inputs)], call, false \
    }

static const kl1_method methods[] = {
    CALL_WITH(0),  CALL_WITH(1),  CALL_WITH(2),  CALL_WITH(3),  CALL_WITH(4),  CALL_WITH(5),
    CALL_WITH(6),  CALL_WITH(7),  CALL_WITH(8),  CALL_WITH(9),  CALL_WITH(10), CALL_WITH(11),
    CALL_WITH(12), CALL_WITH(13), CALL_WITH(14), CALL_WITH(15), CALL_WITH(16), {0}};

const kl1_class kl1_ffi_function_class = {
    .name = "ffi_function",
    .size = sizeof(c_function),
    .methods = methods,
    .gc = gc,
    .finalize = finalize,
    .outside_bytes = outside_bytes,
    .encode = encode,
    .decode = decode,
    .print = print,
};

KL1_REGISTER_CLASS(ffi_function)

kl1_term kl1_new_c_function(kl1_term declaration)
{
    kl1_c_signature *signature = kl1_new_c_signature(declaration);
    kl1_object *object = kl1_new_object(&kl1_ffi_function_class, 0);

    *function_in(object) = (c_function){declaration, signature};
    return kl1_object_term(object);
}
