/* Cards for the reader, and lines for the console. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "devices/host/parts.h"
#include "devices/state.h"

static bool is_interrupted(const FileHost *files)
{
    return files->options.interrupted != NULL && *files->options.interrupted;
}

static TextResult next_standard_line(FileHost *files, TextLine *line, Error *error)
{
    if (files->options.standard_input_taken) {
        return TEXT_END;
    }
    if (files->standard_input == NULL) {
        files->standard_input = text_reader_open("-", files->options.code_page, error);
    }
    return files->standard_input == NULL ? TEXT_FAILED
                                         : text_reader_next(files->standard_input, line, error);
}

/* A machine that has been restored in a new process is ahead of a named file, which catches up. */
static TextResult next_line(FileHost *files, Input *input, uint64_t before, TextLine *line,
                            Error *error)
{
    const bool named = input->kind == INPUT_LINES;
    while (!is_interrupted(files)) {
        const TextResult result = named ? text_reader_next(input->lines, line, error)
                                        : next_standard_line(files, line, error);
        input->lines_taken += result == TEXT_LINE || result == TEXT_FAILED;
        const bool behind = named && result == TEXT_LINE && input->lines_taken <= before;
        if (result != TEXT_INTERRUPTED && !behind) {
            return result;
        }
    }
    return TEXT_INTERRUPTED;
}

/* Fills all `length` bytes of the request; `used` gets the length of the line. */
static HostResult read_text(FileHost *files, Input *input, const HostRequest *request, size_t *used)
{
    TextLine line;
    Error error;
    *used = 0;
    if (files->trouble == TROUBLE_BAD_INPUT) {
        return HOST_WAITING;
    }
    if (input->jammed) {
        input->jammed = false;
        return HOST_BAD_RECORD;
    }
    const TextResult result = next_line(files, input, request->records, &line, &error);
    if (result == TEXT_END || result == TEXT_INTERRUPTED) {
        return result == TEXT_END ? HOST_END : HOST_WAITING;
    }
    if (result == TEXT_LINE && text_line_to_ebcdic(&line, files->options.code_page, request->data,
                                                   request->length, used, &error)) {
        return HOST_DONE;
    }
    input->jammed = true;
    host_set_trouble(files, TROUBLE_BAD_INPUT, &error);
    return HOST_WAITING;
}

static HostResult next_card(FileHost *files, Input *input, uint64_t before, Card *card)
{
    if (input->kind != INPUT_DECK) {
        const HostRequest text = {.data = card->bytes, .length = DECK_CARD_SIZE, .records = before};
        size_t used;
        return read_text(files, input, &text, &used);
    }
    Error error;
    if (before >= input->deck.count) {
        return HOST_END;
    }
    if (files->trouble == TROUBLE_BAD_INPUT && input->jammed) {
        return HOST_WAITING;
    }
    input->jammed = !deck_file_card(&input->deck, before, card, &error);
    if (input->jammed) {
        host_set_trouble(files, TROUBLE_BAD_INPUT, &error);
    }
    return input->jammed ? HOST_WAITING : HOST_DONE;
}

static HostResult send_card(FileHost *files, const Input *input, uint64_t before, const Card *card,
                            const HostRequest *request)
{
    if (request->column_image) {
        card_to_image(card, request->data);
    } else if (!card_to_ebcdic(card, request->data)) {
        Error error;
        error_set(&error, "%s: card %" PRIu64 " has a column whose holes are no EBCDIC code",
                  input->path, before + 1);
        host_warn(files, &files->media[READER_UNIT], error.message);
        return HOST_BAD_RECORD;
    }
    return HOST_DONE;
}

HostResult input_read_card(FileHost *files, Medium *medium, HostRequest *request)
{
    uint64_t before = request->records;
    for (Input *input = &medium->input; input != NULL; input = input->next) {
        Card card = {0};
        const HostResult result = input->ended ? HOST_END : next_card(files, input, before, &card);
        if (result == HOST_DONE) {
            return send_card(files, input, before, &card, request);
        }
        if (result != HOST_END) {
            memset(request->data, request->column_image ? 0 : EBCDIC_BLANK, request->length);
            return result;
        }
        input->ended = input->kind != INPUT_DECK;
        const uint64_t count = input->ended ? input->lines_taken : input->deck.count;
        before -= count < before ? count : before;
    }
    return HOST_END;
}

static bool encode_typed(const FileHost *files, const char *text, uint8_t *codes, size_t width,
                         size_t *used, Error *error)
{
    const TextLine line = {.file = "console", .number = 1, .text = text, .length = strlen(text)};
    return text_line_to_ebcdic(&line, files->options.code_page, codes, width, used, error);
}

static HostResult read_typed(FileHost *files, const HostRequest *request, size_t *used)
{
    Error unused; /* the line was checked when it was typed */
    if (files->typed.count == 0) {
        return HOST_WAITING;
    }
    char **lines = files->typed.items;
    encode_typed(files, lines[0], request->data, request->length, used, &unused);
    free(lines[0]);
    memmove(lines, lines + 1, --files->typed.count * sizeof *lines);
    return HOST_DONE;
}

HostResult input_read_line(FileHost *files, Medium *medium, HostRequest *request)
{
    size_t used = 0;
    paper_prompt(files);
    const HostResult result = files->keyboard && medium->input.kind == INPUT_STANDARD
                                  ? read_typed(files, request, &used)
                                  : read_text(files, &medium->input, request, &used);
    request->length = used < request->length ? used : request->length;
    if (result == HOST_DONE) {
        paper_show_answer(files, request->data, request->length);
    }
    return result;
}

void file_host_use_keyboard(FileHost *files)
{
    files->keyboard = true;
}

bool file_host_type_line(FileHost *files, const char *line, Error *error)
{
    uint8_t codes[UNIT_RECORD_SIZE];
    if (!encode_typed(files, line, codes, sizeof codes, NULL, error)) {
        return false;
    }
    ARRAY_APPEND(&files->typed, copy_string(line));
    return true;
}
