/* format.h: the bytes of an encoded term.  They are stored in files: never renumber.
 *
 * A term is written top down and left to right, each part starting with one of
 * these codes.  List cells, structures and objects are *nodes*, numbered from 0
 * in each term.  Atoms, functors and classes are *symbols*, numbered from 0 for
 * the life of an encoder; each is named once, before its first use.
 */
#ifndef KL1_CODEC_FORMAT_H
#define KL1_CODEC_FORMAT_H

#include <kl1/term.h>

enum {
    KL1_CODE_LIST,         /* then the head and the tail */
    KL1_CODE_NIL,          /* [] */
    KL1_CODE_REPEAT,       /* then the number of an earlier node */
    KL1_CODE_VARIABLE,     /* then whatever the encoder's owner writes */
    KL1_CODE_NAME_ATOM,    /* then its bytes; this and the next two are not terms */
    KL1_CODE_NAME_FUNCTOR, /* then its bytes and its arity */
    KL1_CODE_NAME_CLASS,   /* then its bytes */
    /* Then a symbol's number and: for a functor, the arguments; for a container, the count
     * and the elements; for another class, its hook's bytes and then its hook's terms. */
    KL1_CODE_SYMBOL,
    KL1_CODE_INTEGER, /* plus N, up to 7: N + 1 bytes of zigzag, lowest first */
    /* Then a shape (0 for integers, or one more than a functor's number), a count of list cells,
     * a width, up to 256 integers of that many bytes, and the tail.  Its nodes are numbered as if
     * they were written out. */
    KL1_CODE_RUN = KL1_CODE_INTEGER + 8,
    KL1_CODE_EARLY_SYMBOL = 64, /* plus a symbol's number, as KL1_CODE_SYMBOL */

    KL1_EARLY_SYMBOLS = 256 - KL1_CODE_EARLY_SYMBOL,

    /* A number has seven bits to a byte, lowest first, and the top bit set if more follow. */
    KL1_DIGIT_BITS = 7,
    KL1_MORE_DIGITS = 1 << KL1_DIGIT_BITS,
    KL1_NUMBER_BYTES = 10 /* at most */
};

/* Zigzag numbers the integers 0, -1, 1, -2 and so on. */
KL1_INLINE uint64_t kl1_zigzag(int64_t value)
{
    return (uint64_t) value << 1 ^ (uint64_t) (value >> 63);
}

/* How many bytes NUMBER takes, at least one. */
KL1_INLINE unsigned kl1_width_of(uint64_t number)
{
    return 1 + (63 - (unsigned) __builtin_clzll(number | 1)) / 8;
}

KL1_INLINE int64_t kl1_unzigzag(uint64_t number)
{
    return (int64_t) (number >> 1 ^ -(number & 1));
}

#endif
