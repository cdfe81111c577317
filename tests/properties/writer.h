/* Writes single instructions of a random program. Registers 0 to 7 are the program's to spoil; the
 * others are kept for addresses and counts. */
#pragma once

#include "tests/properties/program.h"

enum {
    COUNT = 8,
    INDEX = 9, /* a multiple of 8, below 256 */
    STEP = 10, /* and the limit in 11, for BXH and BXLE */
    CODE_BASE = 12,
    DATA_BASE = 13,
    LINK = 14,
    TARGET = 15,
    CODE_ROOM = PROGRAM_SUBROUTINE - PROGRAM_CODE - 320,
    ISLAND_MARGIN = 20,
    SUBJECT_COUNT = 16,
    VARIANT_COUNT = 32,
    DECIMAL_SIZE = 16,
    DECIMAL_COUNT = (PROGRAM_IACWS - PROGRAM_DECIMALS) / DECIMAL_SIZE,
};

typedef struct {
    Program *program;
    Random *random;
    Temper temper;
    uint32_t at; /* from PROGRAM_CODE */
} Writer;

uint32_t below(const Writer *writer, uint32_t limit);
void put(Writer *writer, uint16_t halfword);
void put_rr(Writer *writer, uint8_t opcode, unsigned first, unsigned second);
/* Any instruction of four bytes; `fields` is its second. */
void put_rx(Writer *writer, uint8_t opcode, unsigned fields, uint16_t address);
uint16_t code_address(uint32_t at);
/* With room behind it for an index and 256 bytes; mostly on the boundary. */
uint16_t data_address(const Writer *writer, uint32_t boundary);
/* An instruction of any format, whose results land in the free registers or the data. */
void put_operands(Writer *writer, uint8_t opcode);
void put_any(Writer *writer);
