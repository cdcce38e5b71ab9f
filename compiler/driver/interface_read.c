/* interface_read.c: finds interfaces among the bytes of any file, and trusts none of them. */
#include "compiler/driver/common.h"
#include "compiler/driver/interface.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *next, *end;
    const char *path;
    kl1_text field;
} reader;

static _Noreturn void damaged(const reader *in)
{
    fail(STATUS_FAILED, "%s is damaged; compile it again", in->path);
}

static bool at_hex_byte(const reader *in)
{
    return in->end - in->next >= 2 && isxdigit((unsigned char) in->next[0]) &&
           isxdigit((unsigned char) in->next[1]);
}

/* Reads up to and including ENDING. */
static const name *read_field(reader *in, char ending)
{
    in->field.length = 0;
    while (in->next < in->end && (unsigned char) *in->next > ' ') {
        char byte = *in->next++;
        if (byte != '%') {
            kl1_text_putc(&in->field, byte);
        } else if (at_hex_byte(in)) {
            const char digits[] = {in->next[0], in->next[1], '\0'};
            kl1_text_putc(&in->field, (int) strtol(digits, NULL, 16));
            in->next += 2;
        }
    }
    if (in->next == in->end || *in->next++ != ending)
        damaged(in);
    return intern(driver_memory(), in->field.bytes, in->field.length);
}

static uint32_t read_number(reader *in, char ending)
{
    const char *start = in->next;
    uint64_t value = 0;

    while (in->next < in->end && isdigit((unsigned char) *in->next) && value <= UINT32_MAX)
        value = 10 * value + (uint64_t) (*in->next++ - '0');
    if (in->next == start || value > UINT32_MAX || in->next == in->end || *in->next++ != ending)
        damaged(in);
    return (uint32_t) value;
}

static entry read_entry(reader *in)
{
    static const char kinds[] = {DEFINES_MODULE, DEFINES_PREDICATE, USES_MODULE, USES_PREDICATE,
                                 USES_CLASS};
    const name *kind = read_field(in, ' ');
    entry item = {.kind = (entry_kind) kind->bytes[0]};

    if (kind->length != 1 || memchr(kinds, kind->bytes[0], sizeof kinds) == NULL)
        damaged(in);
    item.module = read_field(in, ' ');
    item.name = read_field(in, ' ');
    item.arity = read_number(in, ' ');
    item.at.line = read_number(in, ' ');
    item.at.column = read_number(in, '\n');
    return item;
}

static bool at_last_line(const reader *in)
{
    static const char last[] = "end\n";

    return (size_t) (in->end - in->next) >= strlen(last) &&
           memcmp(in->next, last, strlen(last)) == 0;
}

static interface read_interface(reader *in)
{
    interface found = {0};
    uint32_t version = read_number(in, '\n');

    if (version != INTERFACE_VERSION)
        fail(STATUS_FAILED, "%s was compiled by %s kl1cc; compile it again", in->path,
             version < INTERFACE_VERSION ? "an older" : "a newer");
    found.path = read_field(in, ' ')->bytes;
    found.source_digest = read_field(in, ' ')->bytes;
    found.has_inline_c = read_number(in, '\n') != 0;
    while (!at_last_line(in))
        ARENA_PUSH(driver_memory(), found.entries, found.count, read_entry(in));
    return found;
}

size_t find_interfaces(interface_list *found, span contents, const char *path)
{
    const size_t mark_length = strlen(INTERFACE_MARK), count_before = found->count;
    reader in = {.next = contents.bytes, .end = contents.bytes + contents.length, .path = path};
    const char *mark = NULL;

    while ((mark = memmem(in.next, (size_t) (in.end - in.next), INTERFACE_MARK, mark_length))) {
        in.next = mark + mark_length;
        ARENA_PUSH(driver_memory(), found->items, found->count, read_interface(&in));
    }
    kl1_text_free(&in.field);
    return found->count - count_before;
}
