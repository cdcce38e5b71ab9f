/* knapsack.c: the lattice of van Hoeij's recombination, for the module kl1_recombination.
 *
 * A row has a multiplicity for each modular factor, times a scale, then an entry for each column
 * added so far.  Invariant: each true factor has a vector in the lattice whose multiplicities are
 * 0 or 1 and whose entries are all at most the scale in size.  Reduction drops only those rows
 * that so short a vector cannot use.
 */
#include "algebra/kernels/factor/knapsack.h"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

#include <stdlib.h>

enum { MAX_FACTORS = 1 << 13, MAX_COLUMN_BITS = 1 << 20 };

typedef struct {
    fmpz_mat_t basis;
    slong count; /* of modular factors */
} knapsack;

extern const kl1_class kl1_knapsack_class;

static slong scale_of(const knapsack *lattice)
{
    return (lattice->count + 1) / 2 + 1;
}

static knapsack *new_lattice(slong count, slong rows, slong columns, kl1_term *term)
{
    kl1_object *object = kl1_new_object(&kl1_knapsack_class, 0);
    knapsack *lattice = kl1_payload(object);

    lattice->count = count;
    fmpz_mat_init(lattice->basis, rows, columns);
    *term = kl1_object_term(object);
    return lattice;
}

static void new_knapsack(kl1_object *self, kl1_term *args)
{
    slong count = kl1_expect_range(args[1], 1, MAX_FACTORS);
    knapsack *lattice = new_lattice(count, count, count, &args[0]);

    (void) self;
    for (slong i = 0; i < count; i++)
        fmpz_set_si(fmpz_mat_entry(lattice->basis, i, i), scale_of(lattice));
}

static kl1_term expect_one_for_each_factor(const knapsack *lattice, kl1_term list)
{
    if (kl1_expect_list(list) != (size_t) lattice->count)
        kl1_error("expected a list of %ld, found %s", (long) lattice->count, kl1_show(list));
    return list;
}

/* Copies as much of FROM as fits into TO, from FIRST_ROW down. */
static void copy_rows(fmpz_mat_t to, slong first_row, const fmpz_mat_t from)
{
    for (slong i = first_row; i < fmpz_mat_nrows(to); i++)
        for (slong j = 0; j < fmpz_mat_ncols(from); j++)
            fmpz_set(fmpz_mat_entry(to, i, j), fmpz_mat_entry(from, i - first_row, j));
}

/* Fills the last column of WIDER, and returns the bit length of the largest sum in it. */
static slong add_column(fmpz_mat_t wider, const knapsack *lattice, slong bits, kl1_term entries)
{
    slong last = fmpz_mat_ncols(wider) - 1, largest = 0;
    fmpz *modulus = fmpz_mat_entry(wider, 0, last);

    fmpz_setbit(modulus, (ulong) bits);
    for (slong j = 0; j < lattice->count; j++) {
        const fmpz *entry = kl1_expect_fmpz(kl1_take_first(&entries));

        for (slong i = 1; i < fmpz_mat_nrows(wider); i++)
            fmpz_addmul(fmpz_mat_entry(wider, i, last), fmpz_mat_entry(wider, i, j), entry);
    }
    for (slong i = 1; i < fmpz_mat_nrows(wider); i++) {
        fmpz *sum = fmpz_mat_entry(wider, i, last);

        fmpz_divexact_si(sum, sum, scale_of(lattice));
        fmpz_smod(sum, sum, modulus);
        largest = FLINT_MAX(largest, (slong) fmpz_bits(sum));
    }
    return largest;
}

/* Returns how many rows are to be kept. */
static slong reduce_basis(fmpz_mat_t basis, slong scale)
{
    fmpz *squared_norm = kl1_new_integer();
    fmpz_lll_t settings;

    fmpz_set_si(squared_norm, scale * scale * fmpz_mat_ncols(basis));
    fmpz_lll_context_init_default(settings);
    return fmpz_lll_wrapper_with_removal_knapsack(basis, NULL, squared_norm, settings);
}

/* reduce(+Column, -Lattice): the same lattice if the column tells it nothing new. */
static void reduce(kl1_object *self, kl1_term *args)
{
    const knapsack *lattice = kl1_payload(self);
    slong rows = fmpz_mat_nrows(lattice->basis), width = fmpz_mat_ncols(lattice->basis) + 1;
    kl1_term temporary;

    if (!kl1_has_functor(args[0], KL1_FUNCTOR("column", 2)))
        kl1_error("expected column(Bits, Entries), found %s", kl1_show(args[0]));
    fmpz_mat_struct *wider = new_lattice(lattice->count, rows + 1, width, &temporary)->basis;

    copy_rows(wider, 1, lattice->basis);
    if (add_column(wider, lattice, kl1_expect_range(kl1_arg(args[0], 0), 1, MAX_COLUMN_BITS),
                   expect_one_for_each_factor(lattice, kl1_arg(args[0], 1))) <=
        kl1_knapsack_noise_bits(lattice->count)) {
        args[1] = kl1_object_term(self);
        return;
    }
    rows = reduce_basis(wider, scale_of(lattice));
    copy_rows(new_lattice(lattice->count, rows, width, &args[1])->basis, 0, wider);
}

static bool go_together(const knapsack *lattice, slong one, slong other)
{
    for (slong i = 0; i < fmpz_mat_nrows(lattice->basis); i++)
        if (!fmpz_equal(fmpz_mat_entry(lattice->basis, i, one),
                        fmpz_mat_entry(lattice->basis, i, other)))
            return false;
    return true;
}

typedef struct {
    slong first, degree;
    kl1_term members;
} factor_group;

static int compare_degrees(const void *one, const void *other)
{
    const factor_group *left = one, *right = other;

    return (left->degree > right->degree) - (left->degree < right->degree);
}

/* groups(+Lifted, -Dimension, -Groups): the factors in lists, by rising total degree, that no
 * vector of the lattice parts.  [] while there are too many lists for each to be in the lattice. */
static void groups(kl1_object *self, kl1_term *args)
{
    const knapsack *lattice = kl1_payload(self);
    factor_group *found = kl1_new_array((size_t) lattice->count, sizeof *found);
    kl1_term rest = expect_one_for_each_factor(lattice, args[0]);
    slong count = 0, dimension = fmpz_mat_nrows(lattice->basis);

    for (slong j = 0; j < lattice->count; j++) {
        kl1_term factor = kl1_take_first(&rest);
        slong i = 0;

        while (i < count && !go_together(lattice, found[i].first, j))
            i++;
        if (i == count)
            found[count++] = (factor_group){.first = j, .members = KL1_NIL};
        found[i].degree +=
            fmpz_poly_degree(kl1_expect_element(factor, KL1_FMPZ_POLY)->value.fmpz_poly);
        found[i].members = kl1_cons(factor, found[i].members);
    }
    qsort(found, (size_t) count, sizeof *found, compare_degrees);
    args[1] = kl1_small(dimension);
    args[2] = KL1_NIL;
    for (slong i = count; count <= dimension && i > 0; i--)
        args[2] = kl1_cons(found[i - 1].members, args[2]);
}

static void finalize(kl1_object *self)
{
    fmpz_mat_clear(((knapsack *) kl1_payload(self))->basis);
}

static size_t outside_bytes(const kl1_object *self)
{
    const knapsack *lattice = kl1_payload(self);

    return (size_t) (fmpz_mat_nrows(lattice->basis) * fmpz_mat_ncols(lattice->basis)) *
           sizeof(fmpz);
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-+", new_knapsack), {0}};

static const kl1_method methods[] = {
    KL1_METHOD("columns", "+*+++-", kl1_knapsack_columns),
    KL1_METHOD("reduce", "*-", reduce),
    KL1_METHOD("groups", "*--", groups),
    {0},
};

const kl1_class kl1_knapsack_class = {
    .name = "knapsack",
    .size = sizeof(knapsack),
    .constructors = constructors,
    .methods = methods,
    .pure = true,
    .finalize = finalize,
    .outside_bytes = outside_bytes,
};
KL1_REGISTER_CLASS(knapsack)
