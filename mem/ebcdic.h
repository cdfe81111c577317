/* The guest's character codes, to and from Unicode. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    CODE_PAGE_UNIVAC, /* UP-7935 Appendix C */
    CODE_PAGE_037,
} CodePage;

enum {
    EBCDIC_BLANK = 0x40
};

/* "univac" or "037". */
const char *code_page_name(CodePage page);
bool code_page_from_name(const char *name, CodePage *page);

/* False if the character has no code in that page. */
bool ebcdic_from_unicode(CodePage page, uint32_t character, uint8_t *code);
/* The printable character of a code, or 0 if it has none; never a control character. */
uint32_t ebcdic_to_unicode(CodePage page, uint8_t code);
