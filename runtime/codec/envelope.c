/* envelope.c: "KL1T", a byte of version, eight of length, the term, and four of checksum.
 *
 * Numbers are little-endian.  The length is that of the term, and the checksum
 * covers all that comes before it.  Later versions keep the first five bytes.
 */
#include "runtime/codec/envelope.h"

#include "runtime/codec/codec.h"

#include <endian.h>
#include <inttypes.h>
#include <string.h>

#define MAGIC "KL1T"

enum {
    FORMAT_VERSION = 1,
    VERSION_OFFSET = sizeof MAGIC - 1,
    LENGTH_OFFSET = VERSION_OFFSET + 1,
    TERM_OFFSET = LENGTH_OFFSET + sizeof(uint64_t),
    ENVELOPE_BYTES = TERM_OFFSET + sizeof(uint32_t)
};

uint32_t kl1_checksum(uint32_t sum, const void *bytes, size_t length)
{
    static uint32_t remainders[256];

    for (uint32_t byte = 1; !remainders[255]; byte++) {
        uint32_t remainder = byte;

        for (int bit = 0; bit < 8; bit++)
            remainder = remainder >> 1 ^ (remainder & 1 ? 0xedb88320U : 0);
        remainders[byte] = remainder;
    }
    sum = ~sum;
    for (size_t i = 0; i < length; i++)
        sum = sum >> 8 ^ remainders[(sum ^ ((const unsigned char *) bytes)[i]) & 0xff];
    return ~sum;
}

kl1_term kl1_seal(kl1_term term, kl1_text *out)
{
    static const char header[TERM_OFFSET] = MAGIC;
    kl1_encoder encoder = {.out = out};

    kl1_text_add(out, header, sizeof header);
    kl1_encode(&encoder, term);
    kl1_encoder_free(&encoder);
    uint64_t length = htole64(out->length - TERM_OFFSET);

    out->bytes[VERSION_OFFSET] = FORMAT_VERSION;
    memcpy(out->bytes + LENGTH_OFFSET, &length, sizeof length);
    uint32_t sum = htole32(kl1_checksum(0, out->bytes, out->length));

    kl1_text_add(out, &sum, sizeof sum);
    return encoder.refused;
}

static void check_contents(kl1_decoder *decoder, const unsigned char *bytes, size_t length)
{
    const size_t present = length - ENVELOPE_BYTES;
    uint64_t promised;
    uint32_t sum;

    memcpy(&promised, bytes + LENGTH_OFFSET, sizeof promised);
    memcpy(&sum, bytes + length - sizeof sum, sizeof sum);
    promised = le64toh(promised);
    if (promised > present)
        kl1_reject_input(decoder, "the data is cut short: %" PRIu64 " more bytes should follow",
                         promised - present);
    else if (promised < present)
        kl1_reject_input(decoder, "the data is damaged: it runs on for %" PRIu64 " bytes too many",
                         present - promised);
    else if (le32toh(sum) != kl1_checksum(0, bytes, length - sizeof sum))
        kl1_reject_input(decoder, "the data is damaged: its checksum is wrong");
}

static void check_envelope(kl1_decoder *decoder, const unsigned char *bytes, size_t length)
{
    if (memcmp(bytes, MAGIC, length < VERSION_OFFSET ? length : VERSION_OFFSET) != 0)
        kl1_reject_input(decoder, "the data is not an encoded term");
    else if (length > VERSION_OFFSET && bytes[VERSION_OFFSET] > FORMAT_VERSION)
        kl1_reject_input(decoder, "the data is in version %d of the format, newer than version %d",
                         bytes[VERSION_OFFSET], FORMAT_VERSION);
    else if (length > VERSION_OFFSET && bytes[VERSION_OFFSET] == 0)
        kl1_reject_input(decoder, "the data is damaged: it has no version");
    else if (length < ENVELOPE_BYTES)
        kl1_reject_input(decoder, "the data is cut short: it has only %zu bytes", length);
    else
        check_contents(decoder, bytes, length);
}

kl1_term kl1_unseal(const void *bytes, size_t length, kl1_text *problem)
{
    kl1_decoder decoder = {0};
    kl1_term term = KL1_NONE;

    check_envelope(&decoder, bytes, length);
    if (!kl1_decode_failed(&decoder)) {
        decoder.next = (const unsigned char *) bytes + TERM_OFFSET;
        decoder.end = decoder.next + length - ENVELOPE_BYTES;
        term = kl1_decode(&decoder);
    }
    if (decoder.next != decoder.end)
        kl1_reject_input(&decoder, "the data is damaged: bytes follow the term");
    if (kl1_decode_failed(&decoder)) {
        kl1_text_add(problem, decoder.problem.bytes, decoder.problem.length);
        term = KL1_NONE;
    }
    kl1_decoder_free(&decoder);
    return term;
}
