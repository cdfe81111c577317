#include "asm/object/dwarf.h"

#include <stdlib.h>
#include <string.h>

#include "mem/bytes.h"

/* From the DWARF standard, without their DW_. */
enum {
    VERSION = 3,
    TAG_COMPILE_UNIT = 0x11,
    AT_NAME = 0x03,
    AT_STMT_LIST = 0x10,
    AT_LANGUAGE = 0x13,
    FORM_DATA2 = 0x05,
    FORM_DATA4 = 0x06,
    FORM_STRING = 0x08,
    LANG_ASSEMBLER = 0x8001,

    LNS_COPY = 1,
    LNS_ADVANCE_PC = 2,
    LNS_ADVANCE_LINE = 3,
    LNS_SET_FILE = 4,
    LNE_END_SEQUENCE = 1,
    LNE_SET_ADDRESS = 2,
};

/* Our choices for the opcodes that advance both address and line. */
enum {
    OPCODE_BASE = 13,
    LINE_RANGE = 12,
};

typedef struct {
    bool is_open;
    int32_t section;
    uint32_t address, end, file, line;
} Sequence;

#define PUT(array, ...) \
    bytes_append(array, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void put_string(ByteArray *array, const char *text)
{
    bytes_append(array, text, strlen(text) + 1);
}

/* The signed form also serves where an unsigned one is due and the number is not negative. */
static void put_leb128(ByteArray *array, int64_t value)
{
    for (; value < -0x40 || value >= 0x40; value >>= 7) {
        PUT(array, (uint8_t)(value | 0x80));
    }
    PUT(array, value & 0x7F);
}

/* Sets the word at `offset` to the number of bytes behind it. */
static void close_length(ByteArray *array, size_t offset)
{
    store_be32(array->items + offset, (uint32_t)(array->count - offset - 4));
}

static void write_unit(Dwarf *dwarf, const char *name)
{
    PUT(&dwarf->abbreviations, 1, TAG_COMPILE_UNIT, 0, AT_STMT_LIST, FORM_DATA4, AT_LANGUAGE,
        FORM_DATA2, AT_NAME, FORM_STRING, 0, 0, 0);
    PUT(&dwarf->information, 0, 0, 0, 0, 0, VERSION, 0, 0, 0, 0, sizeof(uint32_t));
    PUT(&dwarf->information, 1, 0, 0, 0, 0, LANG_ASSEMBLER >> 8, LANG_ASSEMBLER & 0xFF);
    put_string(&dwarf->information, name);
    close_length(&dwarf->information, 0);
}

static void write_line_header(ByteArray *line, const Module *module)
{
    PUT(line, 0, 0, 0, 0, 0, VERSION, 0, 0, 0, 0);
    const size_t header_length = line->count - 4;
    PUT(line, 1, true, 0, LINE_RANGE, OPCODE_BASE); /* address step, statements, line base */
    PUT(line, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1);  /* operands of each standard opcode */
    PUT(line, 0);                                   /* no folders */
    for (size_t i = 0; i < module->files.count; i++) {
        put_string(line, module->files.items[i].path);
        PUT(line, 0, 0, 0);
    }
    PUT(line, 0);
    close_length(line, header_length);
}

static void close_sequence(Dwarf *dwarf, Sequence *sequence)
{
    if (sequence->is_open) {
        PUT(&dwarf->line, LNS_ADVANCE_PC);
        put_leb128(&dwarf->line, sequence->end - sequence->address);
        PUT(&dwarf->line, 0, 1, LNE_END_SEQUENCE);
    }
}

static Sequence open_sequence(Dwarf *dwarf, const SourceLine *line)
{
    PUT(&dwarf->line, 0, 5, LNE_SET_ADDRESS, 0, 0, 0, 0);
    const uint32_t offset = (uint32_t)dwarf->line.count - 4;
    store_be32(dwarf->line.items + offset, line->address);
    ARRAY_APPEND(&dwarf->addresses, (DwarfAddress){offset, line->section, line->address});
    return (Sequence){
        .is_open = true, .section = line->section, .address = line->address, .line = 1};
}

static void write_row(ByteArray *program, Sequence *sequence, const SourceLine *line)
{
    const int64_t lines = (int64_t)line->line - sequence->line;
    const int64_t bytes = line->address - sequence->address;
    const int64_t special = OPCODE_BASE + lines + LINE_RANGE * bytes;
    if (line->file != sequence->file) {
        PUT(program, LNS_SET_FILE);
        put_leb128(program, line->file + 1);
    }
    if (lines >= 0 && lines < LINE_RANGE && special <= UINT8_MAX) {
        PUT(program, (uint8_t)special);
    } else {
        PUT(program, LNS_ADVANCE_LINE);
        put_leb128(program, lines);
        PUT(program, LNS_ADVANCE_PC);
        put_leb128(program, bytes);
        PUT(program, LNS_COPY);
    }
    *sequence = (Sequence){true,       line->section, line->address, line->address + line->length,
                           line->file, line->line};
}

Dwarf dwarf_from_module(const Module *module)
{
    Dwarf dwarf = {0};
    write_unit(&dwarf, module->files.items[0].path);
    write_line_header(&dwarf.line, module);
    Sequence sequence = {0};
    for (size_t i = 0; i < module->lines.count; i++) {
        const SourceLine *line = &module->lines.items[i];
        if (line->length == 0 || line->section == NO_SECTION ||
            module->sections.items[line->section].kind != SECTION_CONTROL) {
            continue;
        }
        if (!sequence.is_open || line->section != sequence.section ||
            line->address < sequence.end) {
            close_sequence(&dwarf, &sequence);
            sequence = open_sequence(&dwarf, line);
        }
        write_row(&dwarf.line, &sequence, line);
    }
    close_sequence(&dwarf, &sequence);
    close_length(&dwarf.line, 0);
    return dwarf;
}
