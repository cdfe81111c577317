#include "mem/host_text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mem/host_file.h"
#include "mem/text_encoding.h"
#include "mem/utf8.h"

enum {
    READ_SIZE = 1 << 16,
    CONTROL_Z = 0x1A,
};

struct TextReader {
    char *name;
    CodePage page;
    int descriptor;        /* -1 once all that is left is in `unread` */
    const uint8_t *unread; /* in `buffer`, or in the caller's bytes */
    size_t unread_length;
    ByteArray buffer;
    bool is_detected;
    TextEncoding encoding;
    bool follows_return; /* a line feed now would belong to the line before */
    uint32_t control_z_line;
    uint32_t line_number;
    size_t line_limit;
    ByteArray line;
};

TextReader *text_reader_from_descriptor(const char *name, int descriptor, CodePage page)
{
    TextReader *reader = allocate(1, sizeof *reader);
    *reader = (TextReader){.name = copy_string(name), .page = page, .descriptor = descriptor};
    reader->line_limit = descriptor < 0 ? WHOLE_TEXT_LINE_LIMIT : TEXT_LINE_LIMIT;
    ARRAY_RESERVE(&reader->buffer, 1);
    ARRAY_RESERVE(&reader->line, CARD_COLUMNS);
    reader->unread = reader->buffer.items;
    return reader;
}

TextReader *text_reader_open(const char *path, CodePage page, Error *error)
{
    const int descriptor = host_file_open(path, error);
    return descriptor < 0 ? NULL
                          : text_reader_from_descriptor(host_file_name(path), descriptor, page);
}

TextReader *text_reader_from_bytes(const char *name, const uint8_t *bytes, size_t length,
                                   CodePage page)
{
    TextReader *reader = text_reader_from_descriptor(name, -1, page);
    reader->unread = length > 0 ? bytes : reader->unread;
    reader->unread_length = length;
    return reader;
}

void text_reader_close(TextReader *reader)
{
    if (reader == NULL) {
        return;
    }
    if (reader->descriptor >= 0) {
        close(reader->descriptor);
    }
    free(reader->name);
    free(reader->buffer.items);
    free(reader->line.items);
    free(reader);
}

static void consume(TextReader *reader, size_t length)
{
    reader->unread += length;
    reader->unread_length -= length;
}

static bool check_line_length(const TextReader *reader, size_t length, Error *error)
{
    return length <= reader->line_limit ||
           error_set(error, "%s:%u: the line is longer than the line length limit of %zu bytes",
                     reader->name, reader->line_number + 1, reader->line_limit);
}

/* Waits for more of the file. TEXT_LINE means that it is worth looking for a line again. */
static TextResult read_more(TextReader *reader, Error *error)
{
    if (!check_line_length(reader, reader->unread_length, error)) {
        return TEXT_FAILED;
    }
    memmove(reader->buffer.items, reader->unread, reader->unread_length);
    ARRAY_RESERVE(&reader->buffer, reader->unread_length + READ_SIZE);
    reader->unread = reader->buffer.items;
    const ssize_t count =
        read(reader->descriptor, reader->buffer.items + reader->unread_length, READ_SIZE);
    if (count < 0) {
        const int cause = errno;
        host_file_cannot_read(reader->name, cause, error);
        return cause == EINTR ? TEXT_INTERRUPTED : TEXT_FAILED;
    }
    if (count == 0) {
        close(reader->descriptor);
        reader->descriptor = -1;
    }
    reader->unread_length += (size_t)count;
    return TEXT_LINE;
}

/* The offset of the first line end, or the length of what is unread if it has none. */
static size_t find_line_end(const TextReader *reader)
{
    const size_t size = text_unit_size(reader->encoding);
    for (size_t at = 0; at + size <= reader->unread_length; at += size) {
        const uint32_t unit = text_unit(reader->encoding, reader->unread + at);
        if (unit == '\n' || unit == '\r') {
            return at;
        }
    }
    return reader->unread_length;
}

/* Steps over a code unit if it comes next. */
static bool skip_unit(TextReader *reader, uint32_t unit)
{
    const size_t size = text_unit_size(reader->encoding);
    if (reader->unread_length < size || text_unit(reader->encoding, reader->unread) != unit) {
        return false;
    }
    consume(reader, size);
    return true;
}

/* Whether a whole line or card is unread, or all that there will be; `length` is its own. */
static bool find_line(TextReader *reader, size_t *length)
{
    const bool has_ended = reader->descriptor < 0;
    if (!reader->is_detected) {
        if (!has_ended && reader->unread_length < CARD_COLUMNS &&
            find_line_end(reader) == reader->unread_length) {
            return false;
        }
        reader->encoding = text_encoding_detect(reader->unread, reader->unread_length);
        reader->is_detected = true;
    }
    if (reader->encoding == ENCODING_CARDS) {
        *length = reader->unread_length < CARD_COLUMNS ? reader->unread_length : CARD_COLUMNS;
        return has_ended || *length == CARD_COLUMNS;
    }
    if (reader->follows_return && skip_unit(reader, '\n')) {
        reader->follows_return = false;
    }
    *length = find_line_end(reader);
    return has_ended || *length < reader->unread_length;
}

/* Takes out what holds no column: form feeds, byte-order marks (files are often joined), and
 * Ctrl-Z. Sets `is_line` unless there was nothing else. */
static bool tidy_line(TextReader *reader, bool *is_line, Error *error)
{
    char *text = (char *)reader->line.items;
    const size_t length = reader->line.count;
    size_t kept = 0;
    bool is_break = false;
    for (size_t at = 0; at < length; at++) {
        if (text[at] == '\f') {
            is_break = true;
        } else if (text[at] == CONTROL_Z) {
            reader->control_z_line = reader->line_number;
        } else if (text[at] == '\xEF' && strncmp(text + at, "\uFEFF", 3) == 0) {
            at += 2;
        } else if (reader->control_z_line == 0 && text[at] != '\0') {
            text[kept++] = text[at];
        } else if (reader->control_z_line == 0 || text[at] != '\0') {
            return error_set(error, "%s:%u:%zu: %s", reader->name, reader->line_number,
                             utf8_count(text, kept) + 1,
                             text[at] == '\0' ? "a zero byte: this is not a text file"
                                              : "text follows the Ctrl-Z that ends the file");
        }
    }
    text[kept] = '\0';
    reader->line.count = kept;
    *is_line = kept > 0 || (!is_break && reader->control_z_line == 0 &&
                            (length == 0 || reader->unread_length > 0));
    return true;
}

static bool take_line(TextReader *reader, size_t length, bool *is_line, Error *error)
{
    if (!check_line_length(reader, length, error)) {
        return false;
    }
    reader->line_number++;
    if (reader->encoding == ENCODING_CARDS && length < CARD_COLUMNS) {
        return error_set(
            error, "%s:%u:%zu: these are EBCDIC cards, but the last has only %zu of its %d bytes",
            reader->name, reader->line_number, length + 1, length, CARD_COLUMNS);
    }
    reader->line.count = 0;
    text_to_utf8(reader->encoding, reader->page, reader->unread, length, &reader->line);
    bytes_append(&reader->line, "", 1);
    reader->line.count--;
    consume(reader, length);
    if (!tidy_line(reader, is_line, error)) {
        return false;
    }
    if (reader->encoding != ENCODING_CARDS) {
        reader->follows_return = !skip_unit(reader, '\n') && skip_unit(reader, '\r');
    }
    return true;
}

TextResult text_reader_next(TextReader *reader, TextLine *line, Error *error)
{
    for (bool is_line = false; !is_line;) {
        size_t length;
        if (!find_line(reader, &length)) {
            const TextResult result = read_more(reader, error);
            if (result != TEXT_LINE) {
                return result;
            }
        } else if (reader->unread_length == 0) {
            return TEXT_END;
        } else if (!take_line(reader, length, &is_line, error)) {
            return TEXT_FAILED;
        }
    }
    *line = (TextLine){reader->name, reader->line_number, (const char *)reader->line.items,
                       reader->line.count};
    return TEXT_LINE;
}

/* A file within the size limit can still swell as UTF-8, or be all line ends. */
static bool check_whole_text(const TextLine *line, size_t length, Error *error)
{
    if (line->number > WHOLE_TEXT_LINE_COUNT_LIMIT) {
        return error_set(error, "%s:%u: the file is beyond the line count limit of %d", line->file,
                         line->number, WHOLE_TEXT_LINE_COUNT_LIMIT);
    }
    return length + line->length <= TEXT_FILE_LIMIT ||
           error_set(error, "%s:%u: as UTF-8 it is larger than the file size limit of %d bytes",
                     line->file, line->number, TEXT_FILE_LIMIT);
}

char *host_text_decode(const char *name, const uint8_t *bytes, size_t length, CodePage page,
                       Error *error)
{
    TextReader *reader = text_reader_from_bytes(name, bytes, length, page);
    ByteArray text = {0};
    TextLine line;
    TextResult result;
    for (uint32_t written = 0; (result = text_reader_next(reader, &line, error)) == TEXT_LINE &&
                               check_whole_text(&line, text.count, error);) {
        while (++written < line.number) {
            ARRAY_APPEND(&text, '\n');
        }
        bytes_append(&text, line.text, line.length);
        ARRAY_APPEND(&text, '\n');
    }
    text_reader_close(reader);
    if (result != TEXT_END) {
        free(text.items);
        return NULL;
    }
    ARRAY_APPEND(&text, '\0');
    return (char *)text.items;
}

char *host_text_read(const char *path, CodePage page, Error *error)
{
    ByteArray bytes;
    if (!host_file_read(path, TEXT_FILE_LIMIT, &bytes, error)) {
        return NULL;
    }
    char *text = host_text_decode(host_file_name(path), bytes.items, bytes.count, page, error);
    free(bytes.items);
    return text;
}

bool text_line_to_ebcdic(const TextLine *line, CodePage page, uint8_t *codes, size_t width,
                         size_t *used, Error *error)
{
    memset(codes, EBCDIC_BLANK, width);
    size_t column = 0;
    for (const char *next = line->text; next < line->text + line->length;) {
        const uint32_t character = utf8_next(&next);
        if (character == '\t' || character == ' ') {
            column += character == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1;
        } else if (column >= width) {
            return error_set(error, "%s:%u:%zu: the line is longer than %s%zu columns", line->file,
                             line->number, width + 1, width == CARD_COLUMNS ? "a card's " : "",
                             width);
        } else if (!ebcdic_from_unicode(page, character, &codes[column++])) {
            return error_set(
                error, "%s:%u:%zu: the character %s has no EBCDIC code in code page %s%s",
                line->file, line->number, column, unicode_name(character).text,
                code_page_name(page), character < 0x100 ? "; --codepage 037 has it" : "");
        }
    }
    if (used != NULL) {
        *used = column < width ? column : width;
    }
    return true;
}
