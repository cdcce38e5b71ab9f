/* encoding.h: text files as editors save them, made into plain bytes with \n line ends. */
#ifndef KL1_SYNTAX_ENCODING_H
#define KL1_SYNTAX_ENCODING_H

#include <kl1/text.h>

/* Rewrites TEXT in place: turns UTF-16 into UTF-8, drops a byte-order mark,
 * and turns CRLF, or CR in a file with no LF, into LF.  Other bytes are kept, and
 * TEXT's bytes are never null afterwards.  Returns null, or what is wrong with the file; TEXT
 * then ends where the fault is. */
const char *kl1_decode_source(kl1_text *text);

#endif
