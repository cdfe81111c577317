/* Random programs that keep running: dense in the shapes that an interpreter fuses or specialises,
 * and with handlers that resume after every interruption and keep the timer going. */
#pragma once

#include "tests/support/random.h"
#include "tests/support/rig.h"

/* In the program's own addresses. The code and the data each cross a block boundary. */
enum {
    PROGRAM_CODE = 0x2600,
    PROGRAM_SUBROUTINE = 0x2C00,
    PROGRAM_SUBJECTS = 0x2C80, /* of EX */
    PROGRAM_VARIANTS = 0x2D00, /* that it copies into its code */
    PROGRAM_DATA = 0x3700,
    PROGRAM_DECIMALS = 0x3C00,
    PROGRAM_IACWS = 0x3D00,
    PROGRAM_PATCH = 0x3E00, /* a 2 among zeros */
    PROGRAM_END = 0x4000,
    PROGRAM_SIZE = PROGRAM_END - PROGRAM_CODE,
    PROGRAM_STORAGE = 64 * 1024,
};

typedef enum {
    PROGRAM_TAME,     /* it stays inside itself, so it means the same wherever it lies */
    PROGRAM_WILD,     /* it also changes keys, flags, masks, its own bases and any of its code */
    PROGRAM_INDIRECT, /* its data is IACWs */
} Temper;

typedef struct {
    uint8_t image[PROGRAM_SIZE];
    uint32_t general[16];
    uint64_t floating[4];
    uint8_t program_mask;
} Program;

typedef struct {
    uint32_t relocation;
    uint8_t key;
    bool problem_state;
} Placement;

void program_generate(Program *program, Random *random, Temper temper);

/* Gives a new machine, about to start the program. */
Rig *program_load(const Program *program, Placement placement);

/* Other kinds of program, each all about one thing. */
Rig *keyed_machine(Random random);
Rig *timed_machine(Random random);
Rig *shared_code_machine(Random random);

/* Fails the test unless the two machines are in the same state, cycles and storage included. */
void assert_same_machines(const Rig *left, const Rig *right, const char *how, int seed);
