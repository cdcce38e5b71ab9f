/* symbols.c: the tables that keep atoms and functors unique.
 *
 * Those of the program text are weak symbols, which the linker has already
 * merged.  The tables learn of them at the first look-up by name.
 */
#include "runtime/core/failure.h"
#include "runtime/core/program.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 256, NIL_HASH = 0x741638a5 };

const kl1_atom_data kl1_nil_data = {"[]", 2, NIL_HASH};

typedef struct {
    uint32_t hash;
    const void *symbol;
} entry;

/* Open addressing, at most half full. */
typedef struct {
    entry *entries;
    size_t count, capacity;
    bool (*same)(const void *left, const void *right);
} table;

static bool same_atom(const void *left, const void *right)
{
    const kl1_atom_data *a = left, *b = right;

    return a->length == b->length && memcmp(a->name, b->name, a->length) == 0;
}

static bool same_functor(const void *left, const void *right)
{
    const kl1_functor *a = left, *b = right;

    return a->name == b->name && a->arity == b->arity;
}

static table atoms = {.same = same_atom}, functors = {.same = same_functor};

static entry *find(const table *symbols, uint32_t hash, const void *symbol)
{
    for (size_t i = hash;; i++) {
        entry *slot = &symbols->entries[i & (symbols->capacity - 1)];

        if (!slot->symbol || (slot->hash == hash && symbols->same(slot->symbol, symbol)))
            return slot;
    }
}

static void grow(table *symbols)
{
    table old = *symbols;

    symbols->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    symbols->entries = kl1_calloc(symbols->capacity, sizeof(entry));
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].symbol)
            *find(symbols, old.entries[i].hash, old.entries[i].symbol) = old.entries[i];
    free(old.entries);
}

static void add(table *symbols, uint32_t hash, const void *symbol)
{
    entry *slot = find(symbols, hash, symbol);

    if (slot->symbol)
        return;
    *slot = (entry){hash, symbol};
    if (2 * ++symbols->count > symbols->capacity)
        grow(symbols);
}

static void learn_program_symbols(void)
{
    if (atoms.capacity > 0)
        return;
    grow(&atoms);
    grow(&functors);
    add(&atoms, kl1_nil_data.hash, &kl1_nil_data);
    for (const kl1_unit *unit = kl1_units(); unit; unit = unit->next) {
        for (const kl1_atom_data *const *atom = unit->atoms; *atom; atom++)
            add(&atoms, (*atom)->hash, *atom);
        for (const kl1_functor *const *functor = unit->functors; *functor; functor++)
            add(&functors, (*functor)->hash, *functor);
    }
}

kl1_term kl1_atom_from_bytes(const char *name, size_t length)
{
    if (length > UINT32_MAX)
        kl1_error("an atom of %zu bytes is too long", length);
    kl1_atom_data wanted = {length ? name : "", (uint32_t) length, kl1_hash_bytes(name, length)};

    learn_program_symbols();
    const void *found = find(&atoms, wanted.hash, &wanted)->symbol;
    if (!found) {
        kl1_atom_data *added = kl1_calloc(1, sizeof *added + length + 1);

        *added = wanted;
        added->name = memcpy(added + 1, wanted.name, length);
        add(&atoms, wanted.hash, added);
        found = added;
    }
    return (kl1_term) found + KL1_TAG_ATOM;
}

kl1_term kl1_atom(const char *name)
{
    return kl1_atom_from_bytes(name, strlen(name));
}

const kl1_functor *kl1_intern_functor(kl1_term name, size_t arity)
{
    if (arity > KL1_MAX_ARITY)
        kl1_error("a structure cannot have %zu arguments: the limit is %d", arity, KL1_MAX_ARITY);
    kl1_functor wanted = {name, (uint32_t) arity,
                          kl1_hash_functor(kl1_atom_of(name)->hash, (uint32_t) arity)};

    learn_program_symbols();
    const kl1_functor *found = find(&functors, wanted.hash, &wanted)->symbol;
    if (!found) {
        found = memcpy(kl1_malloc(sizeof wanted), &wanted, sizeof wanted);
        add(&functors, wanted.hash, found);
    }
    return found;
}
