#include "devices/media/labels.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Labels are IBM's, whatever the code of the data between them. */
static const CodePage LABEL_PAGE = CODE_PAGE_037;

enum {
    IDENTIFIER_SIZE = 4,
    VOL1_SERIAL = 4,
    VOL1_OWNER = 41,
    HDR1_NAME = 4,
    HDR2_KIND = 4,
    HDR2_BLOCK_SIZE = 5,
    HDR2_RECORD_LENGTH = 10,
    HDR2_LENGTH_DIGITS = 5,
    HDR2_ATTRIBUTE = 38,
};

static const char RECORD_KINDS[] = " VFU";
static const char BLOCK_ATTRIBUTES[] = " SBR";

void label_field_text(const uint8_t *field, size_t width, char *text)
{
    ebcdic_to_text(LABEL_PAGE, field, ebcdic_trimmed_length(field, width), '?', text);
}

/* Whether the block is a label whose first four characters begin with `prefix`. */
static bool label_is(const uint8_t *block, size_t length, const char *prefix)
{
    uint8_t codes[IDENTIFIER_SIZE];
    ebcdic_from_text(LABEL_PAGE, prefix, codes, sizeof codes);
    return length == LABEL_SIZE && memcmp(block, codes, strlen(prefix)) == 0;
}

bool label_begins_group(const uint8_t *block, size_t length)
{
    return label_is(block, length, "VOL1") || label_is(block, length, "HDR1") ||
           label_is(block, length, "EOF1") || label_is(block, length, "EOV1");
}

void label_read_volume(const uint8_t *block, size_t length, VolumeLabel *volume)
{
    if (label_is(block, length, "VOL1")) {
        label_field_text(block + VOL1_SERIAL, LABEL_SERIAL_SIZE, volume->serial);
        label_field_text(block + VOL1_OWNER, LABEL_OWNER_SIZE, volume->owner);
    }
}

static uint32_t length_field(const uint8_t *digits)
{
    uint32_t value = 0;
    for (size_t i = 0; i < HDR2_LENGTH_DIGITS; i++) {
        value = value * 10 + (digits[i] & 0x0F);
    }
    return value;
}

/* Where the code's character stands in `letters`; 0 if it does not. */
static unsigned letter_index(const char *letters, uint8_t code)
{
    const uint32_t character = ebcdic_to_unicode(LABEL_PAGE, code);
    const char *found = character == 0 ? NULL : strchr(letters, (int)character);
    return found == NULL ? 0 : (unsigned)(found - letters);
}

static bool is_placeholder(const uint8_t *header)
{
    return memcmp(header, label_for_empty_tape().bytes, HDR1_NAME + LABEL_NAME_SIZE) == 0;
}

void label_read_header(const uint8_t *block, size_t length, DataSetLabel *data_set)
{
    if (label_is(block, length, "HDR1") && !is_placeholder(block)) {
        label_field_text(block + HDR1_NAME, LABEL_NAME_SIZE, data_set->name);
    } else if (label_is(block, length, "HDR2")) {
        data_set->format = (RecordFormat){
            .bits = letter_index(RECORD_KINDS, block[HDR2_KIND]) * RECORDS_VARIABLE |
                    letter_index(BLOCK_ATTRIBUTES, block[HDR2_ATTRIBUTE]) * RECORDS_SPANNED,
            .record_length = length_field(block + HDR2_RECORD_LENGTH),
            .block_size = length_field(block + HDR2_BLOCK_SIZE),
        };
    }
}

__attribute__((format(printf, 1, 2))) static Label make_label(const char *format, ...)
{
    char text[LABEL_SIZE + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Label label;
    ebcdic_from_text(LABEL_PAGE, text, label.bytes, LABEL_SIZE);
    return label;
}

Label label_for_volume(const VolumeLabel *volume)
{
    return make_label("VOL1%-37.6s%.10s", volume->serial, volume->owner);
}

Label label_for_empty_tape(void)
{
    return make_label("HDR1%076d", 0);
}

/* The creation date is the guest's default, so that the same input makes the same tape. */
Label label_first_of(const char *group, const VolumeLabel *volume, const DataSetLabel *data_set,
                     unsigned sequence, uint64_t blocks)
{
    return make_label("%s1%-17.17s%-6.6s0001%04u       75001 000000%06uU90", group, data_set->name,
                      volume->serial, sequence % 10000, (unsigned)(blocks % 1000000));
}

Label label_second_of(const char *group, RecordFormat format)
{
    return make_label("%s2%c%05u%05u30%21s%c", group, RECORD_KINDS[format.bits / RECORDS_VARIABLE],
                      format.block_size, format.record_length, "",
                      BLOCK_ATTRIBUTES[format.bits / RECORDS_SPANNED % 4]);
}
