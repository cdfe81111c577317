#include "tests/properties/writer.h"

uint32_t below(const Writer *writer, uint32_t limit)
{
    return random_below(writer->random, limit);
}

void put(Writer *writer, uint16_t halfword)
{
    store_be16(writer->program->image + writer->at, halfword);
    writer->at += 2;
}

void put_rr(Writer *writer, uint8_t opcode, unsigned first, unsigned second)
{
    put(writer, opcode << 8 | first << 4 | second);
}

void put_rx(Writer *writer, uint8_t opcode, unsigned fields, uint16_t address)
{
    put(writer, opcode << 8 | fields);
    put(writer, address);
}

uint16_t code_address(uint32_t at)
{
    return CODE_BASE << 12 | at;
}

uint16_t data_address(const Writer *writer, uint32_t boundary)
{
    boundary = writer->temper == PROGRAM_INDIRECT && boundary < 4 ? 4 : boundary;
    const uint32_t displacement = below(writer, PROGRAM_DECIMALS - PROGRAM_DATA - 512);
    return DATA_BASE << 12 | (below(writer, 40) == 0 ? displacement : displacement & -boundary);
}

static uint16_t decimal_address(const Writer *writer, unsigned length)
{
    if (writer->temper == PROGRAM_INDIRECT) {
        return data_address(writer, 4);
    }
    const uint32_t field =
        PROGRAM_DECIMALS - PROGRAM_DATA + DECIMAL_SIZE * below(writer, DECIMAL_COUNT);
    return DATA_BASE << 12 | (field + DECIMAL_SIZE - length);
}

/* Mostly one that the opcode allows. */
static unsigned free_register(const Writer *writer, uint8_t opcode)
{
    const bool floating = (opcode & 0xA0) == 0x20;
    const bool pair = (opcode & 0xBE) == 0x1C || (opcode & 0xFC) == 0x8C;
    return below(writer, 8) & ((floating || pair) && below(writer, 20) != 0 ? 6 : 7);
}

static void put_character_operands(Writer *writer, uint8_t opcode)
{
    const uint16_t first = data_address(writer, 1) + 16;
    const uint16_t near = first + below(writer, 19) - 9;
    const uint16_t second = below(writer, 4) == 0 ? near : data_address(writer, 1);
    put_rx(writer, opcode, below(writer, below(writer, 4) == 0 ? 240 : 18), first);
    put(writer, opcode >= 0xDE ? decimal_address(writer, 4) : second);
}

static void put_decimal_operands(Writer *writer, uint8_t opcode)
{
    const unsigned longer = below(writer, 16);
    const unsigned shorter = below(writer, longer / 2 + 1);
    put_rx(writer, opcode, longer << 4 | shorter,
           opcode < 0xF8 ? data_address(writer, 1) : decimal_address(writer, longer + 1));
    put(writer, decimal_address(writer, shorter + 1));
}

void put_operands(Writer *writer, uint8_t opcode)
{
    const unsigned first = free_register(writer, opcode);
    const unsigned second = free_register(writer, opcode);
    const bool with_register = below(writer, 3) == 0;
    if (opcode < 0x40) {
        put_rr(writer, opcode, first, second);
    } else if (opcode < 0x80) {
        put_rx(writer, opcode, first << 4 | (with_register ? INDEX : 0),
               data_address(writer, (opcode & 0xF0) == 0x50 ? 4 : 8));
    } else if (opcode < 0x90) {
        put_rx(writer, opcode, first << 4, (with_register ? second << 12 : 0) | below(writer, 64));
    } else if (opcode == 0x90 || opcode == 0x98) {
        put_rx(writer, opcode, (first & second) << 4 | (first | second), data_address(writer, 4));
    } else if (opcode < 0xC0) {
        const uint8_t immediate = below(writer, 256);
        put_rx(writer, opcode, immediate, data_address(writer, opcode == 0x9A ? 2 : 1));
    } else {
        (opcode < 0xF0 ? put_character_operands : put_decimal_operands)(writer, opcode);
    }
}

void put_any(Writer *writer)
{
    static const struct {
        uint8_t first, last;
    } ranges[] = {
        {0x10, 0x1F}, {0x10, 0x1F}, {0x18, 0x1B}, {0x20, 0x24}, {0x28, 0x34}, {0x38, 0x3F},
        {0x40, 0x43}, {0x41, 0x41}, {0x48, 0x4C}, {0x4E, 0x50}, {0x50, 0x50}, {0x54, 0x5F},
        {0x58, 0x5B}, {0x58, 0x58}, {0x60, 0x60}, {0x68, 0x70}, {0x78, 0x7F}, {0x88, 0x8F},
        {0x88, 0x8B}, {0x90, 0x98}, {0x9A, 0x9A}, {0xD1, 0xD7}, {0xD2, 0xD2}, {0xDC, 0xDF},
        {0xF1, 0xF3}, {0xF8, 0xFD},
    };
    const unsigned range = below(writer, COUNT_OF(ranges));
    put_operands(writer, random_between(writer->random, ranges[range].first, ranges[range].last));
}
