/* digest.c: FNV-1a in 128 bits. */
#include "compiler/driver/digest.h"

#include "compiler/driver/common.h"

#include <inttypes.h>

/* The length goes in too, so that the boundaries between pieces count. */
digest digest_bytes(digest so_far, const void *bytes, size_t length)
{
    const digest prime = (digest) 1 << 88 | 0x13b;

    for (size_t i = 0; i < length; i++)
        so_far = (so_far ^ ((const unsigned char *) bytes)[i]) * prime;
    return (so_far ^ length) * prime;
}

const char *digest_in_hex(digest value)
{
    return FORMAT("%016" PRIx64 "%016" PRIx64, (uint64_t) (value >> 64), (uint64_t) value);
}
