/* ring.h: rings, and the table of operations through which all of them share code.
 *
 * Rings are interned, so two are equal only if they are the same pointer, and counted: each
 * object holds a reference to its ring.  A number is treated as a polynomial in no variables.
 * Coefficients pass between rings as fmpq: an integer has denominator 1, and a residue modulo n
 * is an integer from 0 to n-1.
 */
#ifndef KL1_ALGEBRA_RING_H
#define KL1_ALGEBRA_RING_H

/* FLINT and kl1.h offer more if these come first. */
#include <stdio.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_mpoly.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/mpoly.h>
#include <flint/nmod.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "algebra/problem.h"

/* No exponent of any value is larger, so sums of a few of them cannot overflow. */
#define KL1_MAX_DEGREE ((WORD(1) << 26) - 1)

/* Each names the member of kl1_value that its elements use.  KL1_NMOD_ kinds have a modulus
 * below 2^64, and KL1_FMPZ_MOD_ kinds a larger one. */
typedef enum {
    KL1_FMPZ,
    KL1_FMPQ,
    KL1_RESIDUE, /* in .fmpz, for any modulus */
    KL1_FMPZ_POLY,
    KL1_FMPQ_POLY,
    KL1_NMOD_POLY,
    KL1_FMPZ_MOD_POLY,
    KL1_FMPZ_MPOLY,
    KL1_FMPQ_MPOLY,
    KL1_NMOD_MPOLY,
    KL1_FMPZ_MOD_MPOLY,
    KL1_BOOLEAN
} kl1_ring_kind;

typedef enum { KL1_NUMBERS, KL1_DENSE, KL1_SPARSE, KL1_BOOLEANS } kl1_ring_shape;

/* A Boolean polynomial: distinct monomials in descending lex order, each of
 * ring->context.boolean_words words.  Variable v is bit 63 - v % 64 of word v / 64, so monomials
 * compare as their words do. */
typedef struct {
    uint64_t *monomials; /* from flint_malloc */
    slong length, capacity;
} kl1_boolean_poly;

/* Each member but the last is FLINT's array of one, so it is passed to FLINT as it stands.  A
 * value may be moved bytewise. */
typedef union {
    fmpz_t fmpz;
    fmpq_t fmpq;
    fmpz_poly_t fmpz_poly;
    fmpq_poly_t fmpq_poly;
    nmod_poly_t nmod_poly;
    fmpz_mod_poly_t fmpz_mod_poly;
    fmpz_mpoly_t fmpz_mpoly;
    fmpq_mpoly_t fmpq_mpoly;
    nmod_mpoly_t nmod_mpoly;
    fmpz_mod_mpoly_t fmpz_mod_mpoly;
    kl1_boolean_poly boolean;
} kl1_value;

typedef struct kl1_ring_ops kl1_ring_ops;

typedef struct kl1_ring {
    kl1_ring_kind kind;
    kl1_ring_shape shape;
    const kl1_ring_ops *ops;
    struct kl1_ring *coefficients; /* a ring of numbers is its own */
    fmpz_t modulus;                /* 0 over Z and Q */
    slong variable_count;
    kl1_term *variables; /* atoms, the largest first */
    ordering_t order;
    ulong *zero_exponents; /* those of a constant */
    union {
        nmod_t nmod;             /* KL1_NMOD_POLY */
        fmpz_mod_ctx_t fmpz_mod; /* KL1_RESIDUE and KL1_FMPZ_MOD_POLY */
        fmpz_mpoly_ctx_t fmpz_mpoly;
        fmpq_mpoly_ctx_t fmpq_mpoly;
        nmod_mpoly_ctx_t nmod_mpoly;
        fmpz_mod_mpoly_ctx_t fmpz_mod_mpoly;
        slong boolean_words;
    } context;

    kl1_text key; /* names the ring on any machine */
    uint32_t hash;

    /* Private to ring.c. */
    size_t references;
    enum { KL1_UNTESTED, KL1_PRIME, KL1_COMPOSITE } primality;
    struct kl1_ring *next_in_bucket;
} kl1_ring;

typedef enum { KL1_IRREDUCIBLE, KL1_SQUARE_FREE, KL1_LINEAR } kl1_factor_goal;
typedef struct kl1_factors kl1_factors;
/* Copies FOUND, which is not constant, into the answer. */
void kl1_add_factor(kl1_factors *factors, const kl1_value *found, slong multiplicity);

typedef void kl1_unary_op(const kl1_ring *ring, kl1_value *out, const kl1_value *a);
typedef void kl1_binary_op(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                           const kl1_value *b);
typedef bool kl1_partial_op(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                            const kl1_value *b);

/* These check nothing: arithmetic.h has the forms that do.  OUT is initialised, and may be an
 * operand as far down as POWER.  One that a ring lacks is null. */
struct kl1_ring_ops {
    void (*open)(kl1_ring *ring); /* sets up the context */
    void (*close)(kl1_ring *ring);

    void (*init)(const kl1_ring *ring, kl1_value *out); /* to zero */
    void (*clear)(const kl1_ring *ring, kl1_value *out);
    size_t (*bytes)(const kl1_ring *ring, const kl1_value *a);
    bool (*equal)(const kl1_ring *ring, const kl1_value *a, const kl1_value *b);

    /* Term 0 leads.  A dense polynomial has a term for each exponent, so some are zero.  With
     * EXPONENTS null, GET_TERM reads the coefficient alone. */
    slong (*length)(const kl1_ring *ring, const kl1_value *a);
    void (*get_term)(const kl1_ring *ring, const kl1_value *a, slong index, fmpq_t coefficient,
                     ulong *exponents);
    /* Terms may come in any order, but OUT is fit for nothing else until NORMALISE. */
    void (*add_term)(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents);
    void (*normalise)(const kl1_ring *ring, kl1_value *out);

    kl1_unary_op *set, *negate;
    kl1_binary_op *add, *subtract, *multiply;
    void (*power)(const kl1_ring *ring, kl1_value *out, const kl1_value *a, ulong exponent);

    /* Polynomials only.  Degrees of zero are -1. */
    void (*degrees)(const kl1_ring *ring, slong *out, const kl1_value *a);
    slong (*total_degree)(const kl1_ring *ring, const kl1_value *a);
    void (*coefficient)(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                        ulong exponent);
    void (*derivative)(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable);
    /* B is not zero, and modulo n its leading coefficient is a unit. */
    void (*divide)(const kl1_ring *ring, kl1_value *quotient, kl1_value *remainder,
                   const kl1_value *a, const kl1_value *b);
    kl1_partial_op *divides; /* false if B does not divide A; not for a composite modulus */
    void (*power_mod)(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                      const fmpz_t exponent, const kl1_value *modulus); /* A is reduced */

    /* These are false where FLINT gives up.  All but SUBSTITUTE need a modulus to be prime. */
    bool (*substitute)(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                       const kl1_value *b);
    kl1_partial_op *gcd;
    bool (*resultant)(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b,
                      slong variable);
    /* A is not constant.  For KL1_LINEAR, other factors may be given too. */
    bool (*factor)(const kl1_ring *ring, kl1_factors *out, const kl1_value *a,
                   kl1_factor_goal goal);
    void (*extended_gcd)(const kl1_ring *ring, kl1_value *gcd, kl1_value *s, kl1_value *t,
                         const kl1_value *a, const kl1_value *b);
};

/* These two live for ever, and may be retained and released like any other. */
kl1_ring *kl1_integer_ring(void);
kl1_ring *kl1_rational_ring(void);

/* These return a new reference.  MODULUS is at least 2, and VARIABLES are distinct names:
 * one for KL1_DENSE.  KL1_BOOLEANS has coefficients modulo 2, and like KL1_DENSE has ORD_LEX. */
kl1_ring *kl1_residue_ring(const fmpz_t modulus);
kl1_ring *kl1_polynomial_ring(kl1_ring *coefficients, kl1_ring_shape shape,
                              const kl1_term *variables, slong count, ordering_t order);
kl1_ring *kl1_ring_retain(kl1_ring *ring);
void kl1_ring_release(kl1_ring *ring);

/* Null, or why these atoms cannot be the variables of a ring. */
kl1_problem kl1_check_variables(const kl1_term *variables, slong count);
/* The length of the variable name that TEXT, which ends in a zero byte, starts with; or 0. */
size_t kl1_name_length(const char *text);

/* False only for a composite modulus. */
bool kl1_coefficients_form_domain(const kl1_ring *ring);
/* The place of the atom NAME among the variables, or -1. */
slong kl1_variable_index(const kl1_ring *ring, kl1_term name);

void kl1_print_fmpz(kl1_text *out, const fmpz_t value);

void kl1_encode_ring(kl1_encoder *encoder, const kl1_ring *ring);
kl1_ring *kl1_decode_ring(kl1_decoder *decoder); /* a new reference, or null if malformed */

#endif
