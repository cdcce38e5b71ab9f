/* literals.h: the values of number tokens and quoted tokens.
 *
 * Each function returns null, or the reason why the token has no value.  What
 * one appends to a kl1_text is at most one byte longer than the token and its sign.
 */
#ifndef KL1_SYNTAX_LITERALS_H
#define KL1_SYNTAX_LITERALS_H

#include "runtime/syntax/parser.h"

/* Sets the kind and value of NODE.  A bignum's name is appended to NAMES. */
const char *kl1_number_value(const char *text, const kl1_token *token, bool is_negative,
                             kl1_text *names, kl1_node *node);

/* Appends the bytes that the quotation stands for.  Sets *FAULT to a bad escape's offset. */
const char *kl1_unquote(const char *text, const kl1_token *token, kl1_text *out, size_t *fault);

#endif
