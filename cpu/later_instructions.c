#include "cpu/later_instructions.h"

#include <string.h>

#include "mem/allocate.h"

static const char S370[] = "System/370";
static const char ESA[] = "ESA/390";

/* A few of these codes are Univac's own instructions here, and so raise no exception. */
static const LaterInstruction LATER[] = {
    {"BASR", S370, 0x0D00, 0xFF00},  {"MVCL", S370, 0x0E00, 0xFF00},
    {"CLCL", S370, 0x0F00, 0xFF00},  {"LRDR", S370, 0x2500, 0xFF00},
    {"MXR", S370, 0x2600, 0xFF00},   {"MXDR", S370, 0x2700, 0xFF00},
    {"LRER", S370, 0x3500, 0xFF00},  {"AXR", S370, 0x3600, 0xFF00},
    {"SXR", S370, 0x3700, 0xFF00},   {"BAS", S370, 0x4D00, 0xFF00},
    {"MXD", S370, 0x6700, 0xFF00},   {"STNSM", S370, 0xAC00, 0xFF00},
    {"STOSM", S370, 0xAD00, 0xFF00}, {"SIGP", S370, 0xAE00, 0xFF00},
    {"MC", S370, 0xAF00, 0xFF00},    {"LRA", S370, 0xB100, 0xFF00},
    {"STIDP", S370, 0xB202, 0xFFFF}, {"SCK", S370, 0xB204, 0xFFFF},
    {"STCK", S370, 0xB205, 0xFFFF},  {"SCKC", S370, 0xB206, 0xFFFF},
    {"STCKC", S370, 0xB207, 0xFFFF}, {"SPT", S370, 0xB208, 0xFFFF},
    {"STPT", S370, 0xB209, 0xFFFF},  {"SPKA", S370, 0xB20A, 0xFFFF},
    {"IPK", S370, 0xB20B, 0xFFFF},   {"PTLB", S370, 0xB20D, 0xFFFF},
    {"STCTL", S370, 0xB600, 0xFF00}, {"LCTL", S370, 0xB700, 0xFF00},
    {"CS", S370, 0xBA00, 0xFF00},    {"CDS", S370, 0xBB00, 0xFF00},
    {"CLM", S370, 0xBD00, 0xFF00},   {"STCM", S370, 0xBE00, 0xFF00},
    {"ICM", S370, 0xBF00, 0xFF00},   {"MVCK", S370, 0xD900, 0xFF00},
    {"MVCP", S370, 0xDA00, 0xFF00},  {"MVCS", S370, 0xDB00, 0xFF00},
    {"MVCIN", S370, 0xE800, 0xFF00}, {"SRP", S370, 0xF000, 0xFF00},
    {"BSM", ESA, 0x0B00, 0xFF00},    {"BASSM", ESA, 0x0C00, 0xFF00},
    {"LAE", ESA, 0x5100, 0xFF00},    {"MS", ESA, 0x7100, 0xFF00},
    {"TMH", ESA, 0xA700, 0xFF0F},    {"TML", ESA, 0xA701, 0xFF0F},
    {"BRC", ESA, 0xA704, 0xFF0F},    {"BRAS", ESA, 0xA705, 0xFF0F},
    {"BRCT", ESA, 0xA706, 0xFF0F},   {"LHI", ESA, 0xA708, 0xFF0F},
    {"AHI", ESA, 0xA70A, 0xFF0F},    {"MHI", ESA, 0xA70C, 0xFF0F},
    {"CHI", ESA, 0xA70E, 0xFF0F},    {"MVCLE", ESA, 0xA800, 0xFF00},
    {"CLCLE", ESA, 0xA900, 0xFF00},  {"IPM", ESA, 0xB222, 0xFFFF},
    {"BAKR", ESA, 0xB240, 0xFFFF},   {"SQDR", ESA, 0xB244, 0xFFFF},
    {"SQER", ESA, 0xB245, 0xFFFF},   {"MSR", ESA, 0xB252, 0xFFFF},
    {"MVST", ESA, 0xB255, 0xFFFF},   {"CLST", ESA, 0xB25D, 0xFFFF},
    {"SRST", ESA, 0xB25E, 0xFFFF},   {"LARL", ESA, 0xC000, 0xFF0F},
    {"BRCL", ESA, 0xC004, 0xFF0F},   {"BRASL", ESA, 0xC005, 0xFF0F},
};

const LaterInstruction *later_instruction_by_code(uint16_t first_halfword)
{
    for (size_t i = 0; i < COUNT_OF(LATER); i++) {
        if ((first_halfword & LATER[i].mask) == LATER[i].code) {
            return &LATER[i];
        }
    }
    return NULL;
}

const LaterInstruction *later_instruction_by_mnemonic(const char *upper_case_mnemonic)
{
    for (size_t i = 0; i < COUNT_OF(LATER); i++) {
        if (strcmp(upper_case_mnemonic, LATER[i].mnemonic) == 0) {
            return &LATER[i];
        }
    }
    return NULL;
}
