/* The one reader of host text: source, decks, scripts, vectors and timing tables.
 *
 * It takes files as people save them and gives UTF-8 lines without their ends:
 *   - UTF-8 or UTF-16, with or without a byte-order mark; a line that is not UTF-8 is taken as
 *     Windows-1252, which includes Latin-1;
 *   - lines ended by LF, CRLF or CR, the last perhaps by nothing, and a closing Ctrl-Z;
 *   - form feeds, which take no column; a line of nothing else is a page break, and no line;
 *   - 80-byte EBCDIC cards with no line ends, each a line without its trailing blanks. A code with
 *     no graphic comes as a stand-in (mem/ebcdic.h), so that every card converts back exactly.
 * Tabs are kept. The path "-" is standard input. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mem/ebcdic.h"
#include "mem/error.h"

enum {
    CARD_COLUMNS = 80,
    TAB_WIDTH = 8,
    TEXT_FILE_LIMIT = 256 << 20,      /* bytes in a file that is read whole */
    TEXT_LINE_LIMIT = 1 << 20,        /* bytes in a line that is streamed */
    WHOLE_TEXT_LINE_LIMIT = 64 << 20, /* and in one of a whole file: JSON may have only one */
    WHOLE_TEXT_LINE_COUNT_LIMIT = 16000000,
};

/* A whole file as one string for the caller to free, each line ended by '\n' and holding no NUL.
 * A page break is an empty line here, so that line numbers stay those of the file. */
char *host_text_read(const char *path, CodePage page, Error *error);
/* The same of a file that has been read already; `name` is for messages. */
char *host_text_decode(const char *name, const uint8_t *bytes, size_t length, CodePage page,
                       Error *error);

/* Line by line, in flat memory. Nothing is read before the first line is asked for, and a pipe or
 * terminal is never waited on for more than that line. A reader buffers, so all who take lines
 * from standard input must share one. */
typedef struct TextReader TextReader;

typedef struct {
    const char *file; /* for messages */
    uint32_t number;  /* the first is 1 */
    const char *text; /* ended by a NUL; good until the next call */
    size_t length;
} TextLine;

typedef enum {
    TEXT_LINE,
    TEXT_END,
    TEXT_INTERRUPTED, /* a signal came while waiting; nothing is lost, and one may ask again */
    TEXT_FAILED,
} TextResult;

TextReader *text_reader_open(const char *path, CodePage page, Error *error);
/* The reader closes the descriptor. */
TextReader *text_reader_from_descriptor(const char *name, int descriptor, CodePage page);
/* The bytes must outlive the reader. */
TextReader *text_reader_from_bytes(const char *name, const uint8_t *bytes, size_t length,
                                   CodePage page);
TextResult text_reader_next(TextReader *reader, TextLine *line, Error *error);
/* Takes NULL too. */
void text_reader_close(TextReader *reader);

/* Fills all `width` codes from the line, with tabs expanded and blanks behind; `used`, unless NULL,
 * gets the columns that the line took. A character with no code, or anything but blanks beyond
 * `width`, is an error with its line and column. */
bool text_line_to_ebcdic(const TextLine *line, CodePage page, uint8_t *codes, size_t width,
                         size_t *used, Error *error);
