/* The problem-state instructions that the 90/60,70 shares with System/370. The list is kept apart
 * from the processor's table, so that a wrong row there shows as a difference. */
#include "tests/hercules/case.h"

/* clang-format off */
static const SharedOpcode OPCODES[] = {
    {"SPM", 0x04, KIND_FIXED, 0},   {"LPR", 0x10, KIND_FIXED, 0},   {"LNR", 0x11, KIND_FIXED, 0},
    {"LTR", 0x12, KIND_FIXED, 0},   {"LCR", 0x13, KIND_FIXED, 0},   {"NR", 0x14, KIND_FIXED, 0},
    {"CLR", 0x15, KIND_FIXED, 0},   {"OR", 0x16, KIND_FIXED, 0},    {"XR", 0x17, KIND_FIXED, 0},
    {"LR", 0x18, KIND_FIXED, 0},    {"CR", 0x19, KIND_FIXED, 0},    {"AR", 0x1A, KIND_FIXED, 0},
    {"SR", 0x1B, KIND_FIXED, 0},    {"ALR", 0x1E, KIND_FIXED, 0},   {"SLR", 0x1F, KIND_FIXED, 0},
    {"SVC", 0x0A, KIND_FIXED, 0},   {"STH", 0x40, KIND_FIXED, 2},   {"LA", 0x41, KIND_FIXED, 0},
    {"STC", 0x42, KIND_FIXED, 1},   {"IC", 0x43, KIND_FIXED, 1},    {"LH", 0x48, KIND_FIXED, 2},
    {"CH", 0x49, KIND_FIXED, 2},    {"AH", 0x4A, KIND_FIXED, 2},    {"SH", 0x4B, KIND_FIXED, 2},
    {"MH", 0x4C, KIND_FIXED, 2},    {"CVD", 0x4E, KIND_FIXED, 8},   {"ST", 0x50, KIND_FIXED, 4},
    {"N", 0x54, KIND_FIXED, 4},     {"CL", 0x55, KIND_FIXED, 4},    {"O", 0x56, KIND_FIXED, 4},
    {"X", 0x57, KIND_FIXED, 4},     {"L", 0x58, KIND_FIXED, 4},     {"C", 0x59, KIND_FIXED, 4},
    {"A", 0x5A, KIND_FIXED, 4},     {"S", 0x5B, KIND_FIXED, 4},     {"AL", 0x5E, KIND_FIXED, 4},
    {"SL", 0x5F, KIND_FIXED, 4},
    {"MR", 0x1C, KIND_PAIR, 0},     {"M", 0x5C, KIND_PAIR, 4},
    {"DR", 0x1D, KIND_DIVIDE, 0},   {"D", 0x5D, KIND_DIVIDE, 4},
    {"LPDR", 0x20, KIND_FLOAT, 0},  {"LNDR", 0x21, KIND_FLOAT, 0},  {"LTDR", 0x22, KIND_FLOAT, 0},
    {"LCDR", 0x23, KIND_FLOAT, 0},  {"HDR", 0x24, KIND_FLOAT, 0},   {"LDR", 0x28, KIND_FLOAT, 0},
    {"CDR", 0x29, KIND_FLOAT, 0},   {"ADR", 0x2A, KIND_FLOAT, 0},   {"SDR", 0x2B, KIND_FLOAT, 0},
    {"MDR", 0x2C, KIND_FLOAT, 0},   {"DDR", 0x2D, KIND_FLOAT, 0},   {"AWR", 0x2E, KIND_FLOAT, 0},
    {"SWR", 0x2F, KIND_FLOAT, 0},   {"LPER", 0x30, KIND_FLOAT, 0},  {"LNER", 0x31, KIND_FLOAT, 0},
    {"LTER", 0x32, KIND_FLOAT, 0},  {"LCER", 0x33, KIND_FLOAT, 0},  {"HER", 0x34, KIND_FLOAT, 0},
    {"LER", 0x38, KIND_FLOAT, 0},   {"CER", 0x39, KIND_FLOAT, 0},   {"AER", 0x3A, KIND_FLOAT, 0},
    {"SER", 0x3B, KIND_FLOAT, 0},   {"MER", 0x3C, KIND_FLOAT, 0},   {"DER", 0x3D, KIND_FLOAT, 0},
    {"AUR", 0x3E, KIND_FLOAT, 0},   {"SUR", 0x3F, KIND_FLOAT, 0},   {"STD", 0x60, KIND_FLOAT, 8},
    {"LD", 0x68, KIND_FLOAT, 8},    {"CD", 0x69, KIND_FLOAT, 8},    {"AD", 0x6A, KIND_FLOAT, 8},
    {"SD", 0x6B, KIND_FLOAT, 8},    {"MD", 0x6C, KIND_FLOAT, 8},    {"DD", 0x6D, KIND_FLOAT, 8},
    {"AW", 0x6E, KIND_FLOAT, 8},    {"SW", 0x6F, KIND_FLOAT, 8},    {"STE", 0x70, KIND_FLOAT, 4},
    {"LE", 0x78, KIND_FLOAT, 4},    {"CE", 0x79, KIND_FLOAT, 4},    {"AE", 0x7A, KIND_FLOAT, 4},
    {"SE", 0x7B, KIND_FLOAT, 4},    {"ME", 0x7C, KIND_FLOAT, 4},    {"DE", 0x7D, KIND_FLOAT, 4},
    {"AU", 0x7E, KIND_FLOAT, 4},    {"SU", 0x7F, KIND_FLOAT, 4},
    {"SRL", 0x88, KIND_SHIFT, 0},   {"SLL", 0x89, KIND_SHIFT, 0},   {"SRA", 0x8A, KIND_SHIFT, 0},
    {"SLA", 0x8B, KIND_SHIFT, 0},
    {"SRDL", 0x8C, KIND_DOUBLE_SHIFT, 0},   {"SLDL", 0x8D, KIND_DOUBLE_SHIFT, 0},
    {"SRDA", 0x8E, KIND_DOUBLE_SHIFT, 0},   {"SLDA", 0x8F, KIND_DOUBLE_SHIFT, 0},
    {"BALR", 0x05, KIND_BRANCH, 0}, {"BCTR", 0x06, KIND_BRANCH, 0}, {"BCR", 0x07, KIND_BRANCH, 0},
    {"BAL", 0x45, KIND_BRANCH, 0},  {"BCT", 0x46, KIND_BRANCH, 0},  {"BC", 0x47, KIND_BRANCH, 0},
    {"BXH", 0x86, KIND_BRANCH, 0},  {"BXLE", 0x87, KIND_BRANCH, 0},
    {"STM", 0x90, KIND_MULTIPLE, 4},        {"LM", 0x98, KIND_MULTIPLE, 4},
    {"TM", 0x91, KIND_IMMEDIATE, 1},        {"MVI", 0x92, KIND_IMMEDIATE, 1},
    {"TS", 0x93, KIND_IMMEDIATE, 1},        {"NI", 0x94, KIND_IMMEDIATE, 1},
    {"CLI", 0x95, KIND_IMMEDIATE, 1},       {"OI", 0x96, KIND_IMMEDIATE, 1},
    {"XI", 0x97, KIND_IMMEDIATE, 1},
    {"MVN", 0xD1, KIND_CHARACTERS, 0},      {"MVC", 0xD2, KIND_CHARACTERS, 0},
    {"MVZ", 0xD3, KIND_CHARACTERS, 0},      {"NC", 0xD4, KIND_CHARACTERS, 0},
    {"CLC", 0xD5, KIND_CHARACTERS, 0},      {"OC", 0xD6, KIND_CHARACTERS, 0},
    {"XC", 0xD7, KIND_CHARACTERS, 0},
    {"TR", 0xDC, KIND_TABLE, 0},    {"TRT", 0xDD, KIND_TABLE, 0},
    {"ED", 0xDE, KIND_EDIT, 0},     {"EDMK", 0xDF, KIND_EDIT, 0},
    {"MVO", 0xF1, KIND_DIGITS, 0},  {"PACK", 0xF2, KIND_DIGITS, 0}, {"UNPK", 0xF3, KIND_DIGITS, 0},
    {"ZAP", 0xF8, KIND_DECIMAL, 0},         {"CP", 0xF9, KIND_DECIMAL, 0},
    {"AP", 0xFA, KIND_DECIMAL, 0},          {"SP", 0xFB, KIND_DECIMAL, 0},
    {"MP", 0xFC, KIND_PRODUCT, 0},          {"DP", 0xFD, KIND_PRODUCT, 0},
    {"CVB", 0x4F, KIND_CONVERT, 8},
    {"EX", 0x44, KIND_EXECUTE, 2},
};
/* clang-format on */

const SharedOpcode *shared_opcode(uint64_t number)
{
    return &OPCODES[number % COUNT_OF(OPCODES)];
}
