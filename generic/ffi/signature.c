/* signature.c: reading the declaration of a C function. */
#include "generic/ffi/foreign.h"

#include <stdlib.h>
#include <string.h>

/* A type that C gives to KL1: any but bytes, or string(Finalizer) or pointer(Finalizer). */
static kl1_c_type received_type(kl1_term path, kl1_term term)
{
    term = kl1_deref(term);
    bool is_owned = kl1_has_functor(term, KL1_FUNCTOR("pointer", 1)) ||
                    kl1_has_functor(term, KL1_FUNCTOR("string", 1));
    kl1_c_type type = kl1_expect_c_type(is_owned ? kl1_functor_of(term)->name : term);

    if (type.kind == KL1_C_BYTES)
        kl1_error("C cannot give back bytes, whose length is unknown: use buffer or pointer");
    if (is_owned)
        type.finalizer = (kl1_c_finalizer *) kl1_expect_c_function(path, kl1_arg(term, 0));
    return type;
}

static kl1_c_parameter parameter_of(kl1_term path, kl1_term term)
{
    kl1_c_parameter parameter;

    if (term == KL1_ATOM("buffer"))
        parameter = (kl1_c_parameter){kl1_expect_c_type(KL1_ATOM("bytes")), KL1_BUFFER};
    else if (kl1_has_functor(term, KL1_FUNCTOR("out", 1)))
        parameter = (kl1_c_parameter){received_type(path, kl1_arg(term, 0)), KL1_OUT};
    else if (kl1_has_functor(term, KL1_FUNCTOR("inout", 1)))
        parameter = (kl1_c_parameter){received_type(path, kl1_arg(term, 0)), KL1_IN_OUT};
    else
        parameter = (kl1_c_parameter){kl1_expect_c_type(term), KL1_BY_VALUE};
    if (parameter.type.kind == KL1_C_VOID)
        kl1_error("a parameter cannot be void: a function without any has the list []");
    if (parameter.passing == KL1_IN_OUT && parameter.type.finalizer)
        kl1_error("an inout parameter cannot have a finalizer");
    return parameter;
}

static void add_parameter(kl1_c_signature *signature, kl1_c_parameter parameter, bool is_variadic)
{
    ffi_type *layout =
        parameter.passing == KL1_BY_VALUE ? parameter.type.layout : &ffi_type_pointer;

    if (signature->count == KL1_MAX_C_PARAMETERS)
        kl1_error("a C function may have at most %d parameters", KL1_MAX_C_PARAMETERS);
    if (is_variadic && (layout == &ffi_type_float || layout->size < sizeof(int)))
        kl1_error("C passes a variadic %s as an int or a double: declare that",
                  parameter.type.name);
    signature->parameters[signature->count] = parameter;
    signature->layouts[signature->count++] = layout;
    signature->input_count += parameter.passing != KL1_OUT;
    signature->output_count += parameter.passing != KL1_BY_VALUE;
}

/* Returns the number of parameters before `variadic`, or 0 without that. */
static size_t add_parameters(kl1_c_signature *signature, kl1_term path, kl1_term list)
{
    size_t fixed_count = 0;

    for (size_t left = kl1_expect_list(list); left > 0; left--, list = kl1_tail(list)) {
        list = kl1_deref(list);
        kl1_term item = kl1_deref(kl1_head(list));

        if (item != KL1_ATOM("variadic"))
            add_parameter(signature, parameter_of(path, item), fixed_count > 0);
        else if (fixed_count == 0 && signature->count > 0)
            fixed_count = signature->count;
        else
            kl1_error("variadic may stand once, after at least one parameter");
    }
    return fixed_count;
}

kl1_c_signature *kl1_new_c_signature(kl1_term declaration)
{
    kl1_term path = kl1_arg(declaration, KL1_DECLARED_PATH);
    kl1_c_signature draft = {
        .code = FFI_FN(kl1_expect_c_function(path, kl1_arg(declaration, KL1_DECLARED_NAME))),
        .result = received_type(path, kl1_arg(declaration, KL1_DECLARED_RESULT))};
    size_t fixed_count =
        add_parameters(&draft, path, kl1_arg(declaration, KL1_DECLARED_PARAMETERS));
    /* The interface points at the layouts, so it is prepared in its final place. */
    kl1_c_signature *signature = memcpy(kl1_malloc(sizeof draft), &draft, sizeof draft);
    ffi_status status = fixed_count > 0
                            ? ffi_prep_cif_var(&signature->interface, FFI_DEFAULT_ABI, fixed_count,
                                               draft.count, draft.result.layout, signature->layouts)
                            : ffi_prep_cif(&signature->interface, FFI_DEFAULT_ABI, draft.count,
                                           draft.result.layout, signature->layouts);

    if (status != FFI_OK) {
        free(signature);
        kl1_error("libffi refuses this signature");
    }
    return signature;
}
