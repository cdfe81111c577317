/* What the printer, the console and the punch put out. A code with no graphic leaves a blank on
 * paper, so no control byte of the guest's reaches a terminal. */
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "devices/host/parts.h"

enum {
    LONGEST_HELD_LINE = 64 * 1024
};

static void append_text(const FileHost *files, ByteArray *text, const uint8_t *codes, size_t count)
{
    ARRAY_RESERVE(text, text->count + EBCDIC_TEXT_SIZE(count));
    text->count += ebcdic_to_text(files->options.code_page, codes, count, ' ',
                                  (char *)text->items + text->count);
}

static size_t trimmed_length(const ByteArray *text)
{
    size_t length = text->count;
    while (length > 0 && text->items[length - 1] == ' ') {
        length--;
    }
    return length;
}

static HostResult report_failure(FileHost *files, Medium *medium, const Error *error)
{
    if (medium->output->pipe_closed) {
        host_set_trouble(files, TROUBLE_CLOSED_PIPE, error);
    } else {
        host_warn(files, medium, error->message);
    }
    return HOST_FAILED;
}

static HostResult write_text(FileHost *files, Medium *medium, const uint8_t *text, size_t length)
{
    const uint16_t device = UNITS[medium - files->media].address;
    Error error;
    return output_write_text(medium->output, device, (const char *)text, length, &error)
               ? HOST_DONE
               : report_failure(files, medium, &error);
}

static void show_scratch(const FileHost *files, uint16_t device)
{
    if (files->window.show != NULL && files->scratch.count > 0) {
        files->window.show(files->window.context, device, (const char *)files->scratch.items,
                           files->scratch.count);
    }
}

void file_host_show_paper(FileHost *files, PaperWindow window)
{
    files->window = window;
}

HostResult paper_print(FileHost *files, Medium *medium, const HostRequest *request)
{
    ByteArray *text = &files->scratch;
    if (medium->output == NULL) {
        return HOST_NOT_READY;
    }
    text->count = 0;
    bytes_append(text, "\r", request->overprint);
    append_text(files, text, request->data, ebcdic_trimmed_length(request->data, request->length));
    text->count = trimmed_length(text) > request->overprint ? trimmed_length(text) : 0;
    for (unsigned line = 0; line < request->lines; line++) {
        ARRAY_APPEND(text, '\n');
    }
    bytes_append(text, "\f", request->top_of_form);
    show_scratch(files, PRINTER_ADDRESS);
    return write_text(files, medium, text->items, text->count);
}

static void show_on_console(FileHost *files, const uint8_t *codes, size_t length, bool returns)
{
    files->scratch.count = 0;
    append_text(files, &files->scratch, codes, length);
    bytes_append(&files->scratch, "\n", returns);
    show_scratch(files, CONSOLE_ADDRESS);
}

static HostResult write_held(FileHost *files, size_t length)
{
    ByteArray *held = &files->console.held;
    if (length == 0) {
        return HOST_DONE;
    }
    const HostResult result = write_text(files, &files->media[CONSOLE_UNIT], held->items, length);
    held->count -= length;
    memmove(held->items, held->items + length, held->count);
    return result;
}

static HostResult return_carriage(FileHost *files)
{
    ByteArray *held = &files->console.held;
    held->count = trimmed_length(held);
    ARRAY_APPEND(held, '\n');
    files->console.begun = false;
    return write_held(files, held->count);
}

/* Blanks wait until it is known that they do not end the line. Where the printer writes to the same
 * place, the rest of the line waits too, so that it comes out whole. */
HostResult paper_type(FileHost *files, Medium *medium, const HostRequest *request)
{
    ByteArray *held = &files->console.held;
    show_on_console(files, request->data, request->length, request->lines > 0);
    append_text(files, held, request->data, request->length);
    files->console.begun = true;
    if (request->lines > 0) {
        return return_carriage(files);
    }
    if (held->count > LONGEST_HELD_LINE) {
        return write_held(files, held->count);
    }
    const bool shared = medium->output == files->media[PRINTER_UNIT].output;
    return write_held(files, shared ? 0 : trimmed_length(held));
}

void file_host_flush(FileHost *files)
{
    write_held(files, trimmed_length(&files->console.held));
}

static bool terminal_echoes(const FileHost *files)
{
    const Medium *console = &files->media[CONSOLE_UNIT];
    return console->input.kind == INPUT_STANDARD && !files->keyboard &&
           !files->options.standard_input_taken && isatty(STDIN_FILENO) &&
           isatty(console->output->descriptor);
}

/* An answer ends with a carriage return. On a terminal, the user supplies it. */
void paper_prompt(FileHost *files)
{
    if (files->console.begun && terminal_echoes(files)) {
        write_held(files, files->console.held.count);
        files->console.begun = false;
        files->media[CONSOLE_UNIT].output->open_line = -1;
    } else if (files->console.begun) {
        return_carriage(files);
    }
}

void paper_show_answer(FileHost *files, const uint8_t *codes, size_t length)
{
    show_on_console(files, codes, length, true);
}

HostResult paper_punch(FileHost *files, Medium *medium, const HostRequest *request)
{
    if (medium->output == NULL) {
        return HOST_NOT_READY;
    }
    const DeckFormat format = deck_format_from_extension(medium->output->path);
    Card card = {.is_image = request->column_image};
    ByteArray *bytes = &files->scratch;
    Error cause;
    Error error;
    memcpy(card.bytes, request->data, request->length);
    bytes->count = 0;
    if (!card_encode(&card, format, files->options.code_page, bytes, &cause)) {
        error_set(&error, "%s: cannot punch card %" PRIu64 ": %s", medium->output->path,
                  request->records + 1, cause.message);
        return report_failure(files, medium, &error);
    }
    if (format == DECK_TEXT) {
        return write_text(files, medium, bytes->items, bytes->count);
    }
    return output_write(medium->output, bytes->items, bytes->count, &error)
               ? HOST_DONE
               : report_failure(files, medium, &error);
}
