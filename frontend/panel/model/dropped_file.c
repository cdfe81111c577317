#include "frontend/panel/model/dropped_file.h"

#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "asm/object/object.h"
#include "mem/host_file.h"
#include "mem/host_text.h"

static const struct {
    const char *extension;
    DroppedKind kind;
} EXTENSIONS[] = {
    {".asm", DROPPED_PROGRAM},     {".s", DROPPED_PROGRAM},     {".bal", DROPPED_PROGRAM},
    {".cards", DROPPED_DATA_DECK}, {".ipl", DROPPED_BOOT_DECK}, {".aws", DROPPED_TAPE},
    {".het", DROPPED_TAPE},        {".tap", DROPPED_TAPE},      {".ckd", DROPPED_DISC},
};

/* Its first card has a PSW, then a CCW that reads on. */
static bool is_boot_deck(const ByteArray *bytes)
{
    const uint8_t read_command = 0x02;
    return bytes->count >= CARD_COLUMNS && bytes->count % CARD_COLUMNS == 0 &&
           bytes->items[8] == read_command;
}

static bool is_source(const char *path, const ByteArray *bytes)
{
    Error error;
    regex_t statement;
    if (regcomp(&statement, "^[^ \t*]*[ \t]+(START|CSECT|USING)([ \t]|$)",
                REG_EXTENDED | REG_ICASE | REG_NEWLINE | REG_NOSUB) != 0) {
        return false;
    }
    char *text = host_text_decode(path, bytes->items, bytes->count, CODE_PAGE_UNIVAC, &error);
    const bool found = text != NULL && regexec(&statement, text, 0, NULL, 0) == 0;
    regfree(&statement);
    free(text);
    return found;
}

static DroppedKind kind_by_content(const char *path, const ByteArray *bytes)
{
    if (is_boot_deck(bytes)) {
        return DROPPED_BOOT_DECK;
    }
    return object_is_recognised(bytes->items, bytes->count) || is_source(path, bytes)
               ? DROPPED_PROGRAM
               : DROPPED_DATA_DECK;
}

DroppedKind dropped_file_kind(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension != NULL && i < COUNT_OF(EXTENSIONS); i++) {
        if (strcasecmp(extension, EXTENSIONS[i].extension) == 0) {
            return EXTENSIONS[i].kind;
        }
    }
    ByteArray bytes;
    Error error;
    if (!host_file_read(path, OBJECT_FILE_LIMIT, &bytes, &error)) {
        return DROPPED_PROGRAM;
    }
    const DroppedKind kind = kind_by_content(path, &bytes);
    free(bytes.items);
    return kind;
}
