/* module.h: what the class predicate needs of the class module. */
#ifndef KL1_DATA_MODULE_H
#define KL1_DATA_MODULE_H

#include <kl1/private/builtins.h>

#define kl1_name_of_module(object) (((const kl1_module_object *) (object))->name)

kl1_term kl1_module_term(kl1_term name);

/* Null unless NAME and ARITY, any terms, are those of a predicate of the module. */
const kl1_predicate *kl1_look_up_predicate(kl1_term module_name, kl1_term name, kl1_term arity);

void kl1_encode_atom_name(kl1_encoder *encoder, kl1_term atom);
kl1_term kl1_decode_atom_name(kl1_decoder *decoder);

#endif
