#include "asm/common/operations.h"

enum {
    NO_LABEL = TRAIT_NO_LABEL,
    IBM = TRAIT_EXTENSION,
    WRITTEN = TRAIT_WRITTEN_OUT,
    BLANKS = TRAIT_BLANKS,
    ALONE = TRAIT_NO_OPERAND,
};

static const OperationCode DIRECTIVES[] = {
    {"ACTR", DIRECTIVE_ACTR, NO_LABEL | IBM, 0, NULL},
    {"AGO", DIRECTIVE_AGO, NO_LABEL | IBM, 0, NULL},
    {"AIF", DIRECTIVE_AIF, NO_LABEL | IBM | BLANKS, 0, NULL},
    {"AMODE", DIRECTIVE_MODE, IBM, 0, NULL},
    {"ANOP", DIRECTIVE_LABEL, NO_LABEL | IBM | ALONE, 0, NULL},
    {"ASCII", DIRECTIVE_ASCII, NO_LABEL | ALONE, 0, NULL},
    {"CCW", DIRECTIVE_CCW, 0, 0, NULL},
    {"CNOP", DIRECTIVE_CNOP, 0, 0, NULL},
    {"COM", DIRECTIVE_COM, ALONE, 0, NULL},
    {"COPY", DIRECTIVE_COPY, NO_LABEL | IBM | WRITTEN, 0, NULL},
    {"CSECT", DIRECTIVE_CSECT, ALONE, 0, NULL},
    {"DC", DIRECTIVE_DC, 0, 0, NULL},
    {"DO", DIRECTIVE_DO, WRITTEN, 0, NULL},
    {"DROP", DIRECTIVE_DROP, NO_LABEL, 0, NULL},
    {"DS", DIRECTIVE_DS, 0, 0, NULL},
    {"DSECT", DIRECTIVE_DSECT, ALONE, 0, NULL},
    {"EBCDIC", DIRECTIVE_EBCDIC, NO_LABEL | ALONE, 0, NULL},
    {"EJECT", DIRECTIVE_EJECT, NO_LABEL | ALONE, 0, NULL},
    {"END", DIRECTIVE_END, WRITTEN, 0, NULL},
    {"ENDO", DIRECTIVE_ENDO, NO_LABEL | WRITTEN | ALONE, 0, NULL},
    {"ENTRY", DIRECTIVE_ENTRY, NO_LABEL, 0, NULL},
    {"EQU", DIRECTIVE_EQU, 0, 0, NULL},
    {"EXTRN", DIRECTIVE_EXTRN, NO_LABEL, 0, NULL},
    {"GBL", DIRECTIVE_GBL, NO_LABEL, SET_ANY, NULL},
    {"GBLA", DIRECTIVE_GBL, NO_LABEL | IBM, SET_ARITHMETIC, NULL},
    {"GBLB", DIRECTIVE_GBL, NO_LABEL | IBM, SET_BINARY, NULL},
    {"GBLC", DIRECTIVE_GBL, NO_LABEL | IBM, SET_CHARACTER, NULL},
    {"GOTO", DIRECTIVE_GOTO, NO_LABEL, 0, NULL},
    {"ICTL", DIRECTIVE_ICTL, NO_LABEL | WRITTEN, 0, NULL},
    {"ISEQ", DIRECTIVE_ISEQ, NO_LABEL | WRITTEN, 0, NULL},
    {"LABEL", DIRECTIVE_LABEL, ALONE, 0, NULL},
    {"LCL", DIRECTIVE_LCL, NO_LABEL, SET_ANY, NULL},
    {"LCLA", DIRECTIVE_LCL, NO_LABEL | IBM, SET_ARITHMETIC, NULL},
    {"LCLB", DIRECTIVE_LCL, NO_LABEL | IBM, SET_BINARY, NULL},
    {"LCLC", DIRECTIVE_LCL, NO_LABEL | IBM, SET_CHARACTER, NULL},
    {"LTORG", DIRECTIVE_LTORG, ALONE, 0, NULL},
    {"MACRO", DIRECTIVE_MACRO, NO_LABEL | IBM | WRITTEN | ALONE, 0, NULL},
    {"MEND", DIRECTIVE_MEND, NO_LABEL | IBM | WRITTEN | ALONE, 0, NULL},
    {"MEXIT", DIRECTIVE_MEXIT, NO_LABEL | IBM | ALONE, 0, NULL},
    {"MNOTE", DIRECTIVE_MNOTE, NO_LABEL | IBM, 0, NULL},
    {"NAME", DIRECTIVE_NAME, WRITTEN, 0, NULL},
    {"ORG", DIRECTIVE_ORG, 0, 0, NULL},
    {"PNOTE", DIRECTIVE_PNOTE, NO_LABEL, 0, NULL},
    {"POP", DIRECTIVE_POP, NO_LABEL | IBM, 0, NULL},
    {"PRINT", DIRECTIVE_PRINT, NO_LABEL, 0, NULL},
    {"PROC", DIRECTIVE_PROC, WRITTEN, 0, NULL},
    {"PUNCH", DIRECTIVE_PUNCH, NO_LABEL, 0, NULL},
    {"PUSH", DIRECTIVE_PUSH, NO_LABEL | IBM, 0, NULL},
    {"REPRO", DIRECTIVE_REPRO, NO_LABEL | WRITTEN | ALONE, 0, NULL},
    {"RMODE", DIRECTIVE_MODE, IBM, 0, NULL},
    {"SET", DIRECTIVE_SET, WRITTEN, SET_ANY, NULL},
    {"SETA", DIRECTIVE_SET, IBM | WRITTEN | BLANKS, SET_ARITHMETIC, NULL},
    {"SETB", DIRECTIVE_SET, IBM | WRITTEN | BLANKS, SET_BINARY, NULL},
    {"SETC", DIRECTIVE_SET, IBM | WRITTEN | BLANKS, SET_CHARACTER, NULL},
    {"SPACE", DIRECTIVE_SPACE, NO_LABEL, 0, NULL},
    {"START", DIRECTIVE_START, 0, 0, NULL},
    {"TITLE", DIRECTIVE_TITLE, 0, 0, NULL},
    {"USING", DIRECTIVE_USING, NO_LABEL, 0, NULL},
    {"WXTRN", DIRECTIVE_EXTRN, NO_LABEL | IBM, true, NULL},
};

static void define(NameTable *table, Arena *arena, OperationCode operation)
{
    name_table_put(table, span_of(operation.name), ARENA_KEEP(arena, operation));
}

static void define_branch(NameTable *table, Arena *arena, const ExtendedMnemonic *branch)
{
    OperationCode operation = {branch->mnemonic, MACHINE_INSTRUCTION, TRAIT_MASKED, branch->mask,
                               &INSTRUCTIONS[OP_BC]};
    define(table, arena, operation);
    const size_t length = strlen(branch->mnemonic);
    char *with_r = arena_string(arena, (Span){branch->mnemonic, length + 1});
    with_r[length] = 'R';
    operation.name = with_r;
    operation.instruction = &INSTRUCTIONS[OP_BCR];
    define(table, arena, operation);
}

void operations_define(NameTable *table, Arena *arena)
{
    for (size_t i = 0; i < COUNT_OF(DIRECTIVES); i++) {
        define(table, arena, DIRECTIVES[i]);
    }
    for (const Instruction *row = INSTRUCTIONS; row < INSTRUCTIONS + OP_COUNT; row++) {
        const uint8_t traits = *row->section == '\0' ? TRAIT_EXTENSION : 0;
        define(table, arena, (OperationCode){row->mnemonic, MACHINE_INSTRUCTION, traits, 0, row});
    }
    for (size_t i = 0; i < EXTENDED_MNEMONIC_COUNT; i++) {
        define_branch(table, arena, &EXTENDED_MNEMONICS[i]);
    }
}
