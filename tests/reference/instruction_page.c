/* Prints docs/instructions.md from the instruction table. */
#include <stdio.h>
#include <stdlib.h>

#include "cpu/instruction.h"
#include "mem/allocate.h"

static const char INTRODUCTION[] =
    "# Instructions\n\n"
    "This page is made from `cpu/instructions.def` by `cmake --build build --target "
    "instruction-page`.\n\n"
    "| Column | Meaning |\n"
    "|---|---|\n"
    "| Code | the operation code, in hex |\n"
    "| Flags | the [relocation flags](machine.md) that govern operand 1 and operand 2 |\n"
    "| CC | the condition codes that it sets; none means that it leaves the code alone |\n"
    "| Cycles | execution alone, in a [model](timing.md) that was not measured on hardware. "
    "Storage "
    "requests are extra: one for each four bytes of the instruction and of its operands |\n"
    "| Notes | *privileged*: supervisor state only. *float*, *direct*: the feature that it needs. "
    "*9400*: the 9400/9480 has it too |\n"
    "| Section | of UP-7935, the OS/4 Assembler Programmer Reference |\n\n"
    "In the 9400-compatible mode, X'93' is AI and not TS. The manual does not have TS.\n";

static const char *const CHAPTERS[] = {
    [4] = "Fixed point", [5] = "Decimal",          [6] = "Floating point",    [7] = "Logical",
    [8] = "Branching",   [9] = "Status switching", [10] = "Input and output",
};

static const struct {
    const char *type, *operands;
} FORMATS[] = {
    [FORMAT_RR] = {"RR", "1,r2"},
    [FORMAT_R1] = {"RR", "r1"},
    [FORMAT_R2] = {"RR", "r2"},
    [FORMAT_I] = {"RR", "i"},
    [FORMAT_RX] = {"RX", "1,d2(x2,b2)"},
    [FORMAT_RS] = {"RS", "r1,r3,d2(b2)"},
    [FORMAT_SHIFT] = {"RS", "r1,d2(b2)"},
    [FORMAT_SI] = {"SI", "d1(b1),i2"},
    [FORMAT_S] = {"SI", "d1(b1)"},
    [FORMAT_SS1] = {"SS", "d1(l,b1),d2(b2)"},
    [FORMAT_SS2] = {"SS", "d1(l1,b1),d2(l2,b2)"},
};

static const char *const TERMS[] = {
    [TERM_TAKEN] = "if taken",
    [TERM_SHIFT] = "per 4 places",
    [TERM_REGISTERS] = "per register",
    [TERM_BYTES] = "per byte",
    [TERM_EXAMINED] = "per byte examined",
    [TERM_DIGITS] = "per digit",
    [TERM_PRODUCT] = "per digit of operand 2 and word of operand 1",
};

static const struct {
    InstructionFlag flag;
    const char *note;
} NOTES[] = {
    {IS_PRIVILEGED, "privileged"},
    {NEEDS_FLOAT, "float"},
    {NEEDS_DIRECT, "direct"},
    {NOT_IN_IBM_MODE, "not in IBM mode"},
    {OPTIONAL_I2, "i2 optional"},
    {ON_9400, "9400"},
    {ONLY_9400, "an operation exception here"},
};

static const char *relocation_flags(Role role)
{
    return role == ROLE_BRANCH     ? "RI"
           : role == ROLE_ORIGIN   ? "RO IO"
           : role_is_storage(role) ? "RD ID"
                                   : "-";
}

static void print_statement(const Instruction *row)
{
    const char *operands = FORMATS[row->format].operands;
    const char *first_letter = operands[0] != '1' ? "" : row->roles[0] == ROLE_MASK ? "m" : "r";
    printf("| `%s %s%s` | %s | %02X | %s ", row->mnemonic, first_letter, operands, row->name,
           row->opcode, FORMATS[row->format].type);
}

static void print_codes(const Instruction *row)
{
    printf("| ");
    for (unsigned code = 0; code < 4; code++) {
        if (row->codes & 8 >> code) {
            printf("%u ", code);
        }
    }
}

static void print_cycles(const Instruction *row)
{
    printf("| %u ", row->cycles);
    if (row->term != TERM_NONE) {
        printf("+ %u %s ", row->term_cycles, TERMS[row->term]);
    }
}

static void print_notes(const Instruction *row)
{
    printf("|");
    for (size_t i = 0, printed = 0; i < COUNT_OF(NOTES); i++) {
        if (row->flags & NOTES[i].flag) {
            printf("%s %s", printed++ > 0 ? "," : "", NOTES[i].note);
        }
    }
}

static void print_row(const Instruction *row)
{
    print_statement(row);
    printf("| %s, %s ", relocation_flags(row->roles[0]), relocation_flags(row->roles[1]));
    print_codes(row);
    print_cycles(row);
    print_notes(row);
    printf(" | %s |\n", row->section);
}

static void print_extended_mnemonics(void)
{
    printf("\n## Extended mnemonics\n\nThese spell BC and BCR with a mask (8.2).\n\n| BC | BCR | "
           "Mask |\n|---|---|---|\n");
    for (size_t i = 0; i < EXTENDED_MNEMONIC_COUNT; i++) {
        const ExtendedMnemonic *name = &EXTENDED_MNEMONICS[i];
        printf("| `%s` | `%sR` | %u |\n", name->mnemonic, name->mnemonic, name->mask);
    }
}

int main(void)
{
    fputs(INTRODUCTION, stdout);
    long current = 0;
    for (const Instruction *row = INSTRUCTIONS; row < INSTRUCTIONS + OP_COUNT; row++) {
        const long chapter = strtol(row->section, NULL, 10);
        if (chapter > current) {
            current = chapter;
            printf("\n## %s\n\n| Statement | Name | Code | Format | Flags | CC | Cycles | Notes | "
                   "Section |\n|---|---|---|---|---|---|---|---|---|\n",
                   CHAPTERS[chapter]);
        }
        print_row(row);
    }
    print_extended_mnemonics();
    return EXIT_SUCCESS;
}
