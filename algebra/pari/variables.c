/* variables.c: from a variable's number to its name, and back. */
#include "algebra/pari/variables.h"

enum { VARIABLE_X, VARIABLE_Y };

static bool is_letter(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

bool kl1_pari_is_name(const char *text, size_t length)
{
    for (size_t i = 1; i < length; i++)
        if (!is_letter(text[i]) && text[i] != '_' && (text[i] < '0' || text[i] > '9'))
            return false;
    return length > 0 && is_letter(text[0]);
}

const char *kl1_pari_variable_name(long variable)
{
    return GSTR(GENtoGENstr(pol_x(variable)));
}

kl1_pari_variable_kind kl1_pari_kind_of(long variable, const char *name)
{
    entree *entry = is_entry(name);
    GEN named = entry && !EpSTATIC(entry) ? (GEN) initial_value(entry) : NULL;

    if (named && *named && varn(named) == variable)
        return KL1_PARI_NAMED;
    return varncmp(variable, VARIABLE_X) < 0 ? KL1_PARI_HIGHER : KL1_PARI_LOWER;
}

const char *kl1_pari_require_free_name(const char *name)
{
    const entree *entry = is_entry(name);

    if (entry && EpSTATIC(entry))
        pari_err(e_MISC, "%s is a GP function, so it cannot be a variable", name);
    return name;
}

long kl1_pari_variable(const char *name, kl1_pari_variable_kind kind)
{
    if (kind == KL1_PARI_HIGHER)
        return varn(varhigher(name, VARIABLE_X));
    if (kind == KL1_PARI_LOWER)
        return varn(varlower(name, VARIABLE_Y));
    entree *entry = is_entry(kl1_pari_require_free_name(name));

    /* fetch_user_var gives x for a name that was assigned before it was ever a variable. */
    return entry && EpVALENCE(entry) == EpVAR ? pari_var_create(entry) : fetch_user_var(name);
}

const char *kl1_pari_expect_name(kl1_term atom)
{
    if (!kl1_is_atom(atom) || !kl1_pari_is_name(kl1_atom_of(atom)->name, kl1_atom_of(atom)->length))
        kl1_pari_expected("a GP name", atom);
    return kl1_atom_of(atom)->name;
}
