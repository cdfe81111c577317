/* The 0770 printer. A command says how the paper moves: by a count of lines, or to the next line
 * for which the carriage tape has a skip code. */
#include "devices/device.h"
#include "mem/ebcdic.h"

enum {
    PRINT_POSITIONS = 132,
    LINE_ADVANCE_TIME = 6 * MILLISECONDS,
    PRINT_TIME = MINUTE / 1400 - LINE_ADVANCE_TIME,

    /* In a command. */
    SKIP = 0x80,
    DETAIL = 0x78, /* the line count or the skip code */

    NO_CODE = 0,
    TOP_OF_FORM_CODE = 7,
    OVERFLOW_CODE = 12,
    STANDARD_FORM_LENGTH = 66,
};

typedef struct {
    unsigned lines;
    bool top_of_form;
    bool overflow;
} Advance;

static PrinterState *paper_of(const Peripheral *printer)
{
    return &printer->io->state.printer;
}

static uint8_t line_ahead(const PrinterState *paper, unsigned lines)
{
    return paper->form_length == 0 ? 0 : (paper->line + lines) % paper->form_length;
}

static Advance plan_spacing(const PrinterState *paper, unsigned lines)
{
    Advance advance = {.lines = lines};
    for (unsigned passed = 1; passed <= lines; passed++) {
        advance.overflow |= paper->carriage_tape[line_ahead(paper, passed)] == OVERFLOW_CODE;
    }
    return advance;
}

/* False for a skip to a code that the tape lacks. */
static bool plan_advance(const Peripheral *printer, Advance *advance)
{
    const PrinterState *paper = paper_of(printer);
    const uint8_t command = printer->device->command;
    const unsigned detail = (command & DETAIL) >> 3;
    if (!(command & SKIP) || detail == NO_CODE) {
        *advance = plan_spacing(paper, detail);
        return true;
    }
    for (unsigned lines = 1; lines <= paper->form_length; lines++) {
        if (paper->carriage_tape[line_ahead(paper, lines)] == detail) {
            *advance = (Advance){.lines = lines, .top_of_form = detail == TOP_OF_FORM_CODE};
            return true;
        }
    }
    return false;
}

static bool is_blank(const uint8_t *text, uint32_t length)
{
    while (length > 0 && text[length - 1] == EBCDIC_BLANK) {
        length--;
    }
    return length == 0;
}

static void print_and_advance(const Peripheral *printer, uint32_t length)
{
    PrinterState *paper = paper_of(printer);
    Advance advance = {0};
    plan_advance(printer, &advance);
    HostRequest request = {
        .operation = HOST_PRINT,
        .data = printer->buffer,
        .length = length,
        .overprint = paper->line_printed,
        .lines = advance.top_of_form ? 0 : advance.lines,
        .top_of_form = advance.top_of_form,
    };
    device_spend(printer, advance.lines * LINE_ADVANCE_TIME);
    if (device_ask(printer, &request) != HOST_DONE) {
        return;
    }
    paper->line = line_ahead(paper, advance.lines);
    paper->line_printed =
        advance.lines == 0 && (paper->line_printed || !is_blank(printer->buffer, length));
    printer->device->records += length > 0;
    printer->device->status |= advance.overflow ? STATUS_UNIT_EXCEPTION : 0;
}

static bool accept_advance(const Peripheral *printer)
{
    Advance advance;
    if (!plan_advance(printer, &advance)) {
        device_refuse(printer, SENSE_COMMAND_REJECT);
        return false;
    }
    return true;
}

static void start_print(const Peripheral *printer)
{
    if (accept_advance(printer)) {
        device_receive_up_to(printer, PRINT_POSITIONS, CONTROL_BYTE_TIME);
    }
}

static void complete_print(const Peripheral *printer)
{
    device_spend(printer, PRINT_TIME);
    print_and_advance(printer, printer->device->transfer.moved);
}

static void start_advance(const Peripheral *printer)
{
    if (accept_advance(printer)) {
        print_and_advance(printer, 0);
    }
}

static void start_load_tape(const Peripheral *printer)
{
    device_receive_up_to(printer, LONGEST_FORM, CONTROL_BYTE_TIME);
}

static void complete_load_tape(const Peripheral *printer)
{
    PrinterState *paper = paper_of(printer);
    const uint32_t length = printer->device->transfer.moved;
    paper->form_length = length < LONGEST_FORM ? length : LONGEST_FORM;
    paper->line = 0;
    for (unsigned line = 0; line < LONGEST_FORM; line++) {
        paper->carriage_tape[line] = line < length ? printer->buffer[line] & 0x0F : NO_CODE;
    }
}

/* The standard tape has codes 1 to 6 on every tenth line, and no overflow line. */
static void mount(const Peripheral *printer)
{
    PrinterState *paper = paper_of(printer);
    *paper = (PrinterState){STANDARD_FORM_LENGTH, .carriage_tape = {TOP_OF_FORM_CODE}};
    for (uint8_t code = 1; code <= 6; code++) {
        paper->carriage_tape[code * 10 - 1] = code;
    }
}

static const Command COMMANDS[] = {
    {0x01, SKIP | DETAIL, "print", NEEDS_WRITABLE_MEDIUM, start_print, .complete = complete_print},
    {0x07, SKIP | DETAIL, "advance", NEEDS_WRITABLE_MEDIUM, .start = start_advance},
    {0x63, 0, "load carriage tape", NEEDS_MEDIUM, start_load_tape, .complete = complete_load_tape},
};

const DeviceType PRINTER = {COMMANDS, COUNT_OF(COMMANDS), .mount = mount};
