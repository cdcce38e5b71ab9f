/* scope.c: moving values, history and precision in and out of PARI's global tables.
 *
 * A change of scope looks at every name that PARI knows, so it is put off until another is needed.
 */
#include "algebra/pari/scope.h"

#include <kl1.h>

enum { HISTORY_LENGTH = 16, ALL_DIGITS = -1 };

/* The fields of a table entry that an assignment changes. */
typedef struct {
    entree *entry;
    ulong valence;
    void *value, *hidden_values;
} binding;

typedef struct {
    long real_bits;
    ulong series_terms;
    pariout_t format;
} settings;

struct kl1_pari_scope {
    binding *bindings; /* while it is not current */
    size_t count, capacity;
    settings settings;
    gp_hist history;
};

static kl1_pari_scope *current;
static bool scratch_is_used;
static settings first_settings;
static gp_hist *empty_history;

static binding binding_of(entree *entry)
{
    return (binding){entry, entry->valence, entry->value, entry->pvalue};
}

static void put_back(binding bound)
{
    bound.entry->valence = bound.valence;
    bound.entry->value = bound.value;
    bound.entry->pvalue = bound.hidden_values;
}

/* A name that has been a polynomial variable is that same variable again. */
static void unbind(entree *entry)
{
    GEN variable = (GEN) initial_value(entry);

    put_back(*variable ? (binding){entry, EpVAR, variable, NULL}
                       : (binding){entry, EpNEW, NULL, NULL});
}

static void forget(entree *entry)
{
    while (pop_val_if_newer(entry, 0))
        continue;
    unbind(entry);
}

/* For GP's kill, whose own form would part the name from the polynomials that we hold. */
static void forget_name(const char *name)
{
    entree *entry = is_entry(name);

    if (!entry || EpSTATIC(entry))
        pari_err(e_MISC, "cannot kill %s", name);
    forget(entry);
}

static void set_aside(entree *entry)
{
    if (current->count == current->capacity) {
        current->capacity = 2 * current->capacity + 1;
        current->bindings = kl1_realloc(current->bindings, current->capacity, sizeof(binding));
    }
    current->bindings[current->count++] = binding_of(entry);
    unbind(entry);
}

static void each_assigned_name(void (*visit)(entree *entry))
{
    for (long i = 0; i < functions_tblsz; i++)
        for (entree *entry = functions_hash[i]; entry; entry = entry->next)
            if (EpVALENCE(entry) == EpVAR && entry->pvalue)
                visit(entry);
}

static settings settings_in_force(void)
{
    return (settings){precreal, precdl, *GP_DATA->fmt};
}

static void apply_settings(settings chosen, gp_hist *history)
{
    precreal = chosen.real_bits;
    precdl = chosen.series_terms;
    *GP_DATA->fmt = chosen.format;
    GP_DATA->hist = history;
}

/* Leaves an empty scratch scope current. */
static void leave(void)
{
    if (current)
        current->settings = settings_in_force();
    if (current || scratch_is_used)
        each_assigned_name(current ? set_aside : forget);
    current = NULL;
    scratch_is_used = false;
    apply_settings(first_settings, empty_history);
    GP_DATA->fmt->sigd = ALL_DIGITS; /* objects are printed in this scope */
}

void kl1_pari_start_scopes(void)
{
    GP_DATA->fmt->prettyp = f_RAW;
    GP_DATA->fmt->sp = 1;
    first_settings = settings_in_force();
    empty_history = GP_DATA->hist;
    is_entry("kill")->value = (void *) forget_name;
    leave();
}

void kl1_pari_enter(kl1_pari_scope *scope)
{
    if (scope == current && (scope || !scratch_is_used))
        return;
    leave();
    if (!scope)
        return;
    current = scope;
    while (scope->count > 0)
        put_back(scope->bindings[--scope->count]);
    apply_settings(scope->settings, &scope->history);
}

void kl1_pari_expect_effects(void)
{
    scratch_is_used = !current;
}

void kl1_pari_remember(GEN result)
{
    gp_hist *history = &current->history;
    GEN copy = gclone(result), *place = &history->v[history->total++ % history->size].z;

    if (*place)
        gunclone_deep(*place);
    *place = copy;
}

kl1_pari_scope *kl1_pari_new_scope(void)
{
    kl1_pari_scope *scope = kl1_malloc(sizeof *scope);
    gp_hist_cell *results = kl1_calloc(HISTORY_LENGTH, sizeof *results);

    *scope = (kl1_pari_scope){.settings = first_settings,
                              .history = {.v = results, .size = HISTORY_LENGTH}};
    return scope;
}

void kl1_pari_free_scope(kl1_pari_scope *scope)
{
    kl1_pari_enter(scope);
    each_assigned_name(forget);
    leave();
    for (size_t i = 0; i < scope->history.size; i++)
        if (scope->history.v[i].z)
            gunclone_deep(scope->history.v[i].z);
    free(scope->history.v);
    free(scope->bindings);
    free(scope);
}
