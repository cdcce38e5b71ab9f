/* characters.h: the classes of bytes that tokens are made of.  -1, for no byte, is in none. */
#ifndef KL1_SYNTAX_CHARACTERS_H
#define KL1_SYNTAX_CHARACTERS_H

#include <stdbool.h>

enum { KL1_MIN_RADIX = 2, KL1_MAX_RADIX = 36 };

static inline bool kl1_is_layout_byte(int byte)
{
    return (byte >= 0 && byte <= ' ') || byte == 127;
}

static inline bool kl1_is_digit_byte(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool kl1_is_lower_byte(int byte)
{
    return (byte >= 'a' && byte <= 'z') || byte >= 128;
}

static inline bool kl1_is_upper_byte(int byte)
{
    return (byte >= 'A' && byte <= 'Z') || byte == '_';
}

static inline bool kl1_is_name_byte(int byte)
{
    return kl1_is_lower_byte(byte) || kl1_is_upper_byte(byte) || kl1_is_digit_byte(byte);
}

static inline bool kl1_is_symbol_byte(int byte)
{
    return byte == '#' || byte == '$' || byte == '&' || byte == '*' || byte == '+' || byte == '-' ||
           byte == '.' || byte == '/' || byte == ':' || (byte >= '<' && byte <= '@') ||
           byte == '\\' || byte == '^' || byte == '`' || byte == '~';
}

/* KL1_MAX_RADIX if BYTE is a digit in no radix. */
static inline int kl1_digit_value(int byte)
{
    if (kl1_is_digit_byte(byte))
        return byte - '0';
    if (byte >= 'a' && byte <= 'z')
        return byte - 'a' + 10;
    return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 10 : KL1_MAX_RADIX;
}

#endif
