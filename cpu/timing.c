#include "cpu/timing.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "mem/allocate.h"
#include "mem/host_text.h"

enum {
    TIMING_FORMAT_VERSION = 1
};

static const char *const TERM_NOTES[] = {
    [TERM_TAKEN] = "if it branches",
    [TERM_SHIFT] = "for each four places shifted",
    [TERM_REGISTERS] = "for each register",
    [TERM_BYTES] = "for each byte of operand 1",
    [TERM_EXAMINED] = "for each byte examined",
    [TERM_DIGITS] = "for each digit of the longer operand",
    [TERM_PRODUCT] = "for each digit of operand 2 and word of operand 1",
};

Timing timing_default(void)
{
    Timing timing = {.storage_request = 5, .iacw = 3, .interruption = 20};
    for (size_t row = 0; row < OP_COUNT; row++) {
        timing.instructions[row] =
            (InstructionCost){INSTRUCTIONS[row].cycles, INSTRUCTIONS[row].term_cycles};
    }
    return timing;
}

void timing_print(const Timing *timing, FILE *file)
{
    fprintf(file,
            "# Costs in cycles. The built-in ones are a model, not measured on hardware.\n"
            "version %d\n\n"
            "storage_request %4u  # for each four bytes\n"
            "iacw            %4u  # besides its storage request\n"
            "interruption    %4u  # besides its five storage requests\n\n"
            "# An instruction's execution, without storage requests; then its variable term.\n",
            TIMING_FORMAT_VERSION, timing->storage_request, timing->iacw, timing->interruption);
    for (size_t row = 0; row < OP_COUNT; row++) {
        fprintf(file, "%-5s %4u", INSTRUCTIONS[row].mnemonic, timing->instructions[row].cycles);
        if (INSTRUCTIONS[row].term != TERM_NONE) {
            fprintf(file, " %4u  # %s", timing->instructions[row].term_cycles,
                    TERM_NOTES[INSTRUCTIONS[row].term]);
        }
        fputc('\n', file);
    }
}

/* The numbers that one line can set. */
typedef struct {
    uint16_t *first, *second;
    unsigned least; /* a storage request takes time, so that every instruction does */
} Setting;

static Setting setting_named(Timing *timing, uint16_t *version, const char *name, size_t length)
{
    const struct {
        const char *name;
        uint16_t *value;
        unsigned least;
    } general[] = {
        {"version", version, 1},
        {"storage_request", &timing->storage_request, 1},
        {"iacw", &timing->iacw, 0},
        {"interruption", &timing->interruption, 0},
    };
    for (size_t at = 0; at < COUNT_OF(general) + OP_COUNT; at++) {
        const size_t row = at - COUNT_OF(general);
        const char *known = at < COUNT_OF(general) ? general[at].name : INSTRUCTIONS[row].mnemonic;
        if (strlen(known) != length || strncasecmp(known, name, length) != 0) {
            continue;
        }
        if (at < COUNT_OF(general)) {
            return (Setting){general[at].value, NULL, general[at].least};
        }
        InstructionCost *cost = &timing->instructions[row];
        return (Setting){&cost->cycles,
                         INSTRUCTIONS[row].term != TERM_NONE ? &cost->term_cycles : NULL, 0};
    }
    return (Setting){0};
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static bool at_line_end(const char *text)
{
    return *text == '\0' || *text == '#';
}

static bool read_cost(const char **text, unsigned least, uint16_t *cost, Error *error)
{
    char *end = NULL;
    const unsigned long value = strtoul(*text, &end, 10);
    if (!isdigit((unsigned char)**text) || strchr(" \t#", *end) == NULL || value < least ||
        value > TIMING_LARGEST_COST) {
        return error_set(error, "a whole number from %u to %d must stand here", least,
                         TIMING_LARGEST_COST);
    }
    *cost = (uint16_t)value;
    *text = skip_blanks(end);
    return true;
}

/* On failure, leaves `text` at the fault. */
static bool read_line(Timing *timing, const char **text, Error *error)
{
    uint16_t version = TIMING_FORMAT_VERSION;
    const size_t length = strcspn(*text, " \t#");
    const Setting setting = setting_named(timing, &version, *text, length);
    if (setting.first == NULL) {
        return error_set(error,
                         "this is no instruction, nor storage_request, iacw or interruption");
    }
    *text = skip_blanks(*text + length);
    if (!read_cost(text, setting.least, setting.first, error) ||
        (setting.second != NULL && !at_line_end(*text) &&
         !read_cost(text, 0, setting.second, error))) {
        return false;
    }
    if (version != TIMING_FORMAT_VERSION) {
        return error_set(error, "the table is of version %u, and this u90 reads version %d",
                         version, TIMING_FORMAT_VERSION);
    }
    return at_line_end(*text) || error_set(error, "the line has no further cost to set");
}

bool timing_read(Timing *timing, const char *path, Error *error)
{
    TextReader *reader = text_reader_open(path, CODE_PAGE_UNIVAC, error);
    if (reader == NULL) {
        return false;
    }
    Timing changed = *timing;
    TextLine line;
    TextResult result;
    while ((result = text_reader_next(reader, &line, error)) == TEXT_LINE) {
        const char *text = skip_blanks(line.text);
        if (!at_line_end(text) && !read_line(&changed, &text, error)) {
            error_set(error, "%s:%u:%td: %s", line.file, line.number, text - line.text + 1,
                      error->message);
            break;
        }
    }
    text_reader_close(reader);
    if (result == TEXT_INTERRUPTED) {
        return error_set(error, "%s: interrupted", path);
    }
    if (result == TEXT_END) {
        *timing = changed;
    }
    return result == TEXT_END;
}
