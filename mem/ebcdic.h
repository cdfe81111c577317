/* The guest's character codes, to and from Unicode.
 *
 * Univac's page has the characters of ASCII and no others. It also takes the optional graphics
 * that shared their codes (¢ for [, ¬ for ^, ¦ for |) and a no-break space as a blank; they print
 * as the ASCII ones. Page 037 has all of Latin-1. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    CODE_PAGE_UNIVAC, /* UP-7935 Appendix C */
    CODE_PAGE_037,
} CodePage;

enum {
    EBCDIC_BLANK = 0x40,
    /* Plus a code, a private-use character that stands for that code in either page. */
    EBCDIC_STAND_IN = 0xEB00,
};

/* "univac" or "037". */
const char *code_page_name(CodePage page);

/* False if the character has no code in that page. */
bool ebcdic_from_unicode(CodePage page, uint32_t character, uint8_t *code);
/* The printable character of a code, or 0 if it has none; never a control character. */
uint32_t ebcdic_to_unicode(CodePage page, uint8_t code);

/* Guest text as UTF-8 that is safe on a terminal, a column for each code: `unprintable` stands for
 * one with no graphic. `text` needs EBCDIC_TEXT_SIZE(count) bytes. Returns its length; a NUL
 * follows. */
#define EBCDIC_TEXT_SIZE(count) (2 * (count) + 1)
size_t ebcdic_to_text(CodePage page, const uint8_t *codes, size_t count, char unprintable,
                      char *text);

/* Fills a field of `width` codes with the text, cut short or padded with blanks. False if it was
 * cut, or if a '?' had to stand for a character with no code. */
bool ebcdic_from_text(CodePage page, const char *text, uint8_t *codes, size_t width);

/* How many codes are left without the trailing blanks. */
size_t ebcdic_trimmed_length(const uint8_t *codes, size_t count);
