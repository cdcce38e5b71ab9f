/* interface.h: what a KL1 file defines, and what it needs from other files.
 *
 * The text of it travels inside the file's object code, so the driver can check a link and
 * choose libraries with no database, and can point at the source of an object made earlier.
 *
 * The text is a line of INTERFACE_MARK and the version, a line "PATH DIGEST INLINE" for the
 * source, a line "KIND MODULE NAME ARITY LINE COLUMN" for each entry, and a line "end".  INLINE
 * is 1 if the source has inline C, else 0.  In a path or a name, % and two hexadecimal digits
 * stand for a byte; a lone % is the empty name.
 */
#ifndef COMPILER_DRIVER_INTERFACE_H
#define COMPILER_DRIVER_INTERFACE_H

#include "compiler/driver/files.h"
#include "compiler/program.h"

#define INTERFACE_MARK "\177kl1cc interface "

/* Goes up when the text changes, or when older objects no longer suit the runtime. */
enum { INTERFACE_VERSION = 1 };

typedef enum {
    DEFINES_MODULE = 'M',
    DEFINES_PREDICATE = 'P',
    USES_MODULE = 'm',
    USES_PREDICATE = 'p',
    USES_CLASS = 'c'
} entry_kind;

/* Names are interned in driver_memory.  One that the kind has no use for is empty. */
typedef struct {
    entry_kind kind;
    const name *module, *name;
    size_t arity;
    position at;
} entry;

typedef struct {
    const char *path, *source_digest;
    bool has_inline_c;
    bool has_errors; /* so it may lack definitions; not in the text */
    size_t count;
    entry *entries;
} interface;

typedef struct {
    size_t count;
    interface *items;
} interface_list;

/* Equal for equal contents of a source file. */
const char *source_digest(span contents);

/* CONTENTS are the bytes that SOURCE was read from. */
const char *interface_text(const unit *source, span contents);

/* Adds each interface in CONTENTS, which came from the file at PATH, and returns how many there
 * were.  Fails on one that is damaged or of another version. */
size_t find_interfaces(interface_list *found, span contents, const char *path);

#endif
