/* wrapped.c: which content goes with which wrapper. */
#include "runtime/syntax/wrapped.h"
#include "runtime/core/parts.h"

#include <kl1/number.h>

static bool is_wrapped_as(kl1_term kind, kl1_term content)
{
    if (kind == KL1_ATOM("unknown"))
        return !kl1_is_list(content) && !kl1_is_struct(content) && !kl1_is_container(content);
    if (kl1_is_integer(content))
        return kind == KL1_ATOM("integer");
    if (kind == KL1_ATOM("functor")) /* all that `=..` makes of a name and its arguments */
        return kl1_is_struct(content) || kl1_is_atom(content) || kl1_is_list(content);
    if (kl1_is_atom(content))
        return kind == KL1_ATOM("atom");
    if (kl1_is_list(content) || kl1_is_struct(content))
        return kl1_is_list(content) && kind == KL1_ATOM("list");
    if (kl1_is_float(content))
        return kind == KL1_ATOM("floating_point");
    return kind == (kl1_is_container(content) ? KL1_ATOM("vector") : KL1_ATOM("string"));
}

kl1_term kl1_wrapped_content(kl1_term wrapper)
{
    if (!kl1_is_struct(wrapper) || kl1_functor_of(wrapper)->arity != 1)
        return KL1_NONE;
    kl1_term kind = kl1_functor_of(wrapper)->name, content = kl1_deref(kl1_arg(wrapper, 0));

    if (kl1_is_ref(content) || is_wrapped_as(kind, content))
        return content;
    return kind == KL1_ATOM("variable") ? KL1_WRAPPED_VARIABLE : KL1_NONE;
}
