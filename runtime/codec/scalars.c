/* scalars.c: numbers and runs of bytes. */
#include "runtime/codec/scalars.h"

void kl1_encode_unsigned(kl1_encoder *encoder, uint64_t value)
{
    kl1_text *out = encoder->out;

    kl1_end_output(out, kl1_put_number(kl1_begin_output(out, KL1_NUMBER_BYTES), value));
}

void kl1_encode_signed(kl1_encoder *encoder, int64_t value)
{
    kl1_encode_unsigned(encoder, kl1_zigzag(value));
}

void kl1_encode_bytes(kl1_encoder *encoder, const void *bytes, size_t length)
{
    kl1_encode_unsigned(encoder, length);
    if (length > 0)
        kl1_text_add(encoder->out, bytes, length);
}

void kl1_reject_input(kl1_decoder *decoder, const char *format, ...)
{
    va_list args;

    decoder->next = decoder->end;
    if (kl1_decode_failed(decoder))
        return;
    va_start(args, format);
    kl1_text_vprintf(&decoder->problem, format, args);
    va_end(args);
}

bool kl1_decode_failed(const kl1_decoder *decoder)
{
    return decoder->problem.length > 0;
}

uint64_t kl1_decode_unsigned(kl1_decoder *decoder)
{
    uint64_t value = 0;

    for (unsigned shift = 0; decoder->next < decoder->end && shift < 64; shift += KL1_DIGIT_BITS) {
        uint64_t byte = *decoder->next++, digit = byte & (KL1_MORE_DIGITS - 1);

        if (digit << shift >> shift != digit)
            break;
        value |= digit << shift;
        if (byte < KL1_MORE_DIGITS)
            return value;
    }
    kl1_reject_input(decoder, "a number is cut short or too large");
    return 0;
}

int64_t kl1_decode_signed(kl1_decoder *decoder)
{
    return kl1_unzigzag(kl1_decode_unsigned(decoder));
}

size_t kl1_decode_count(kl1_decoder *decoder)
{
    uint64_t count = kl1_decode_unsigned(decoder);

    if (count <= (size_t) (decoder->end - decoder->next))
        return count;
    kl1_reject_input(decoder, "a length runs past the end");
    return 0;
}

const void *kl1_decode_bytes(kl1_decoder *decoder, size_t *length)
{
    *length = kl1_decode_count(decoder);
    if (*length == 0)
        return "";
    decoder->next += *length;
    return decoder->next - *length;
}

/* Only workers can refer to each other's variables. */
bool kl1_encodes_for_worker(const kl1_encoder *encoder)
{
    return encoder->write_variable != NULL;
}

bool kl1_decodes_from_worker(const kl1_decoder *decoder)
{
    return decoder->read_variable != NULL;
}
