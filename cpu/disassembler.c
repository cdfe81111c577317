#include "cpu/disassembler.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    NO_FIELD = -1
};

typedef struct {
    Disassembly *result;
    const OperandNamer *namer;
    const uint8_t *bytes;
} Writer;

__attribute__((format(printf, 2, 3))) static void put(Disassembly *result, const char *format, ...)
{
    const size_t used = strlen(result->operands);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result->operands + used, sizeof result->operands - used, format, arguments);
    va_end(arguments);
}

static void put_register(Disassembly *result, int operand, unsigned number)
{
    const Role role = result->instruction->roles[operand];
    if ((role == ROLE_PAIR && number % 2 != 0) || (role == ROLE_FLOAT && (number & 9) != 0)) {
        result->is_exact = false;
    }
    put(result, "%u", number);
}

/* The first operand of an RR or RX instruction, which an extended mnemonic makes needless. */
static void put_register_or_mask(Disassembly *result, unsigned number)
{
    const Operation operation = result->instruction->operation;
    for (size_t i = 0; (operation == OP_BC || operation == OP_BCR) && i < EXTENDED_MNEMONIC_COUNT;
         i++) {
        if (EXTENDED_MNEMONICS[i].mask == number) {
            snprintf(result->mnemonic, sizeof result->mnemonic, "%s%s",
                     EXTENDED_MNEMONICS[i].mnemonic, operation == OP_BCR ? "R" : "");
            return;
        }
    }
    put_register(result, 0, number);
    put(result, ",");
}

/* `inner` is the index register or length that goes before the base, if there is such a field. */
static void put_address(const Writer *writer, int operand, const uint8_t *field, int inner)
{
    Disassembly *result = writer->result;
    const unsigned base = field[0] >> 4;
    const unsigned displacement = (field[0] & 15U) << 8 | field[1];
    const bool is_count = result->instruction->format == FORMAT_SHIFT;
    char name[OPERAND_NAME_SIZE];
    const bool is_named =
        !is_count && writer->namer != NULL &&
        writer->namer->name(writer->namer->context, result->instruction->roles[operand], base,
                            displacement, name);
    if (is_named) {
        put(result, "%s", name);
    } else if (base == 0 && displacement > 9 && !is_count &&
               result->instruction->operation != OP_LA) {
        put(result, "X'%X'", displacement);
    } else {
        put(result, "%u", displacement);
    }
    if (!is_named && base != 0 && inner == NO_FIELD) {
        put(result, "(%u)", base);
    } else if (!is_named && base != 0) {
        put(result, "(%d,%u)", inner, base);
    } else if (inner > 0) {
        put(result, "(%d)", inner);
    }
}

static void put_short_operands(Disassembly *result, uint8_t fields)
{
    const Format format = result->instruction->format;
    if (format == FORMAT_RR) {
        put_register_or_mask(result, fields >> 4);
        put_register(result, 1, fields & 15);
    } else if (format == FORMAT_I) {
        put(result, "%u", fields);
    } else {
        put(result, "%u", format == FORMAT_R1 ? fields >> 4 : fields & 15);
        result->is_exact = (fields & (format == FORMAT_R1 ? 0x0F : 0xF0)) == 0;
    }
}

static void put_register_and_address(const Writer *writer)
{
    Disassembly *result = writer->result;
    const Format format = result->instruction->format;
    const int second = writer->bytes[1] & 15;
    put_register_or_mask(result, writer->bytes[1] >> 4);
    if (format == FORMAT_RS) {
        put(result, "%d,", second);
    } else if (format == FORMAT_SHIFT && second != 0) {
        result->is_exact = false;
    }
    put_address(writer, 1, writer->bytes + 2, format == FORMAT_RX ? second : NO_FIELD);
}

static void put_address_and_immediate(const Writer *writer)
{
    Disassembly *result = writer->result;
    const uint8_t immediate = writer->bytes[1];
    put_address(writer, 0, writer->bytes + 2, NO_FIELD);
    if (result->instruction->format == FORMAT_S) {
        result->is_exact = immediate == 0;
    } else if (result->instruction->operation == OP_AI) {
        put(result, ",%d", (int8_t)immediate);
    } else if (immediate != 0 || !(result->instruction->flags & OPTIONAL_I2)) {
        put(result, ",X'%02X'", immediate);
    }
}

static void put_two_addresses(const Writer *writer)
{
    const uint8_t lengths = writer->bytes[1];
    const bool has_two = writer->result->instruction->format == FORMAT_SS2;
    put_address(writer, 0, writer->bytes + 2, (has_two ? lengths >> 4 : lengths) + 1);
    put(writer->result, ",");
    put_address(writer, 1, writer->bytes + 4, has_two ? (lengths & 15) + 1 : NO_FIELD);
}

static void put_operands(const Writer *writer)
{
    switch (writer->result->instruction->format) {
    case FORMAT_RR:
    case FORMAT_R1:
    case FORMAT_R2:
    case FORMAT_I:
        put_short_operands(writer->result, writer->bytes[1]);
        break;
    case FORMAT_RX:
    case FORMAT_RS:
    case FORMAT_SHIFT:
        put_register_and_address(writer);
        break;
    case FORMAT_SI:
    case FORMAT_S:
        put_address_and_immediate(writer);
        break;
    case FORMAT_SS1:
    case FORMAT_SS2:
        put_two_addresses(writer);
        break;
    }
}

static Disassembly as_constant(const uint8_t *bytes, size_t available)
{
    Disassembly result = {
        .length = available < 2 ? 1 : 2, .is_exact = true, .mnemonic = "DC", .operands = "X'"};
    for (unsigned i = 0; i < result.length; i++) {
        put(&result, "%02X", bytes[i]);
    }
    put(&result, "'");
    return result;
}

Disassembly disassemble(const uint8_t *bytes, size_t available, Mode mode,
                        const OperandNamer *namer)
{
    const Instruction *instruction = instruction_by_opcode(bytes[0], mode);
    const unsigned length = instruction_length(bytes[0]);
    if (instruction == NULL || length > available) {
        return as_constant(bytes, available);
    }
    Disassembly result = {.instruction = instruction, .length = length, .is_exact = true};
    snprintf(result.mnemonic, sizeof result.mnemonic, "%s", instruction->mnemonic);
    put_operands(&(Writer){&result, namer, bytes});
    if (instruction->opcode != bytes[0] || (instruction->flags & ONLY_9400)) {
        result.is_exact = false;
    }
    return result;
}

InstructionText disassembly_text(const Disassembly *disassembly, int width)
{
    InstructionText result;
    snprintf(result.text, sizeof result.text, "%-*s %s", width, disassembly->mnemonic,
             disassembly->operands);
    return result;
}
