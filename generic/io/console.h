/* console.h: writing to standard output from C, in order with the program's streams. */
#ifndef KL1_IO_CONSOLE_H
#define KL1_IO_CONSOLE_H

#include <kl1/term.h>

/* Writes TERM and a newline, as builtin:print/1 does. */
void kl1_print_line(kl1_term term);
void kl1_print_text(const char *bytes, size_t length);

#endif
