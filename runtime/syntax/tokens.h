/* tokens.h: how the writer spells one token, and keeps it apart from the one before. */
#ifndef KL1_SYNTAX_TOKENS_H
#define KL1_SYNTAX_TOKENS_H

#include "runtime/syntax/writer.h"

/* Text is added without its final zero byte; kl1_text_reserve(out, 0) restores that. */
KL1_INLINE char *kl1_room_in(kl1_text *out, size_t length)
{
    return kl1_likely(length < out->capacity - out->length) ? out->bytes + out->length
                                                            : kl1_text_reserve(out, length);
}

/* A bracket, comma or bar. */
KL1_INLINE void kl1_put_punctuation(kl1_writer *writer, kl1_text *out, char byte)
{
    *kl1_room_in(out, 1) = byte;
    out->length++;
    writer->last_byte = (uint8_t) byte;
    writer->after_prefix = false;
    writer->minus_height = 0;
}

/* LENGTH is not 0. */
void kl1_put_token(kl1_writer *writer, kl1_text *out, const char *bytes, size_t length);
void kl1_put_atom(kl1_writer *writer, kl1_text *out, kl1_term atom);
void kl1_put_small(kl1_writer *writer, kl1_text *out, int64_t value);
void kl1_put_variable(kl1_writer *writer, kl1_text *out, kl1_term variable);
void kl1_put_object(kl1_writer *writer, kl1_text *out, const kl1_object *object, bool is_operand);
/* NAME is that of variable(Name) in a wrapped term; false if it is no string or integer. */
bool kl1_put_variable_name(kl1_writer *writer, kl1_text *out, kl1_term name);

#endif
