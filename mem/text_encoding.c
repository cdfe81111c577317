#include "mem/text_encoding.h"

#include <string.h>

#include "mem/host_text.h"
#include "mem/utf8.h"

enum {
    SAMPLE_SIZE = 50 * CARD_COLUMNS,
    BYTE_ORDER_MARK = 0xFEFF,
};

/* What Windows-1252 has where Latin-1 has control characters. */
static const uint16_t WINDOWS_80_TO_9F[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

static bool is_ascii_text(uint32_t unit)
{
    return (unit >= ' ' && unit < 0x7F) || (unit >= '\t' && unit <= '\r');
}

static bool looks_like_utf16(TextEncoding encoding, const uint8_t *bytes, size_t length)
{
    size_t ascii = 0;
    for (size_t at = 0; at + 1 < length; at += 2) {
        ascii += is_ascii_text(text_unit(encoding, bytes + at));
    }
    return length >= 2 && (text_unit(encoding, bytes) == BYTE_ORDER_MARK || ascii > length * 3 / 8);
}

/* The last character may have been cut short with the sample. */
static bool is_utf8_sample(const uint8_t *bytes, size_t length)
{
    for (size_t cut = 0; cut < UTF8_LONGEST && cut < length; cut++) {
        if (utf8_is_valid((const char *)bytes, length - cut)) {
            return true;
        }
    }
    return false;
}

/* Most bytes are common in one of the two codes and rare in the other, and so cast a vote. */
static bool looks_like_cards(const uint8_t *bytes, size_t length)
{
    size_t for_cards = 0;
    size_t for_text = 0;
    bool has_line_end = false;
    for (size_t at = 0; at < length; at++) {
        const bool is_ebcdic =
            bytes[at] == 0 || ebcdic_to_unicode(CODE_PAGE_UNIVAC, bytes[at]) != 0;
        for_cards += is_ebcdic && (bytes[at] == EBCDIC_BLANK || !is_ascii_text(bytes[at]));
        for_text += !is_ebcdic && is_ascii_text(bytes[at]);
        has_line_end |= bytes[at] == '\n' || bytes[at] == '\r';
    }
    const bool has_zero = memchr(bytes, 0, length) != NULL;
    if (!has_zero && is_utf8_sample(bytes, length) &&
        (has_line_end || memchr(bytes, EBCDIC_BLANK, length) == NULL)) {
        return false;
    }
    return for_cards > (has_zero ? for_text : 4 * for_text);
}

TextEncoding text_encoding_detect(const uint8_t *start, size_t length)
{
    length = length < SAMPLE_SIZE ? length : SAMPLE_SIZE;
    if (looks_like_utf16(ENCODING_UTF16_LITTLE, start, length)) {
        return ENCODING_UTF16_LITTLE;
    }
    if (looks_like_utf16(ENCODING_UTF16_BIG, start, length)) {
        return ENCODING_UTF16_BIG;
    }
    const bool is_cards = length >= CARD_COLUMNS && looks_like_cards(start, length);
    return is_cards ? ENCODING_CARDS : ENCODING_BYTES;
}

static void convert_bytes(const uint8_t *bytes, size_t length, ByteArray *text)
{
    if (utf8_is_valid((const char *)bytes, length)) {
        bytes_append(text, bytes, length);
        return;
    }
    for (size_t at = 0; at < length; at++) {
        const uint8_t byte = bytes[at];
        utf8_append(text, byte >= 0x80 && byte < 0xA0 ? WINDOWS_80_TO_9F[byte - 0x80] : byte);
    }
}

static void convert_utf16(TextEncoding encoding, const uint8_t *bytes, size_t length,
                          ByteArray *text)
{
    for (size_t at = 0; at < length; at += 2) {
        const uint32_t unit = at + 2 <= length ? text_unit(encoding, bytes + at) : 0xDC00;
        const uint32_t next = at + 4 <= length ? text_unit(encoding, bytes + at + 2) : 0;
        if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            utf8_append(text, 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF)));
            at += 2;
        } else {
            utf8_append(text, (unit & 0xF800) == 0xD800 ? UNICODE_REPLACEMENT : unit);
        }
    }
}

static void convert_card(CodePage page, const uint8_t *codes, size_t length, ByteArray *text)
{
    length = ebcdic_trimmed_length(codes, length);
    for (size_t column = 0; column < length; column++) {
        const uint32_t character = ebcdic_to_unicode(page, codes[column]);
        utf8_append(text, character != 0 ? character : (uint32_t)EBCDIC_STAND_IN + codes[column]);
    }
}

void text_to_utf8(TextEncoding encoding, CodePage page, const uint8_t *bytes, size_t length,
                  ByteArray *text)
{
    if (encoding == ENCODING_BYTES) {
        convert_bytes(bytes, length, text);
    } else if (encoding == ENCODING_CARDS) {
        convert_card(page, bytes, length, text);
    } else {
        convert_utf16(encoding, bytes, length, text);
    }
}
