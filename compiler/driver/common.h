/* common.h: the driver's memory, its own messages, and lists of words. */
#ifndef COMPILER_DRIVER_COMMON_H
#define COMPILER_DRIVER_COMMON_H

#include "compiler/arena.h"

enum { STATUS_FAILED = 1, STATUS_USAGE = 255 };

/* Lasts as long as the process, so nothing in it is ever freed. */
arena *driver_memory(void);
#define FORMAT(...) arena_printf(driver_memory(), __VA_ARGS__)

/* "kl1cc: error: ..." on stderr; fail then exits with STATUS. */
void complain(const char *format, ...) KL1_PRINTF(1);
_Noreturn void fail(int status, const char *format, ...) KL1_PRINTF(2);

/* Writes MESSAGES on stderr, and frees them. */
void show_messages(kl1_text *messages);

/* Null if VARIABLE is unset or empty. */
const char *environment(const char *variable);

/* Starts as {0}.  The words are not copied. */
typedef struct {
    size_t count;
    const char **items;
} words;

void add_word(words *list, const char *word);
void add_words(words *list, const words *more);

/* Splits TEXT, which may be null, at blanks.  Quotes and backslashes work as in a shell, and
 * nothing is expanded. */
void add_split(words *list, const char *text);

/* As exec wants them: followed by null. */
char *const *argument_vector(const words *list);

#endif
