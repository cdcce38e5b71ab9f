/* digest.h: short names for contents, for the cache and for interfaces. */
#ifndef COMPILER_DRIVER_DIGEST_H
#define COMPILER_DRIVER_DIGEST_H

#include <stddef.h>

/* Tells contents apart, unless they were made to collide.  Starts as EMPTY_DIGEST. */
__extension__ typedef unsigned __int128 digest;
#define EMPTY_DIGEST ((digest) 0x6c62272e07bb0142 << 64 | 0x62b821756295c58d)

digest digest_bytes(digest so_far, const void *bytes, size_t length);
const char *digest_in_hex(digest value);

#endif
