/* atom_table.c: the C side of the module atom_table. */
#include "generic/library/singleton.h"
#include "generic/library/term_map.h"

#include <kl1/string.h>

static void make_atom(kl1_object *self, kl1_term *args)
{
    size_t length;
    const char *name = kl1_expect_string(args[0], &length);

    (void) self;
    args[1] = kl1_atom_from_bytes(name, length);
}

static void get_atom_string(kl1_object *self, kl1_term *args)
{
    const kl1_atom_data *atom = kl1_expect_atom(args[0]);

    (void) self;
    args[1] = kl1_string(atom->name, atom->length);
}

/* Numbers are small and dense, so that programs can index vectors with them. */
static kl1_term number_of(kl1_term atom)
{
    static kl1_term_map numbers;
    kl1_term *number = kl1_map_slot(&numbers, atom);

    if (*number == KL1_NONE)
        *number = kl1_small(numbers.count - 1);
    return *number;
}

static void atom_number(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_expect_atom(args[0]);
    number_of(KL1_NIL); /* these two are always 0 and 1 */
    number_of(KL1_ATOM("."));
    args[1] = number_of(args[0]);
}

static const kl1_method methods[] = {{"make_atom", "+-", make_atom, false},
                                     {"get_atom_string", "+-", get_atom_string, false},
                                     {"atom_number", "+-", atom_number, false},
                                     {0}};

KL1_SINGLETON_CLASS(atom_table, methods);
