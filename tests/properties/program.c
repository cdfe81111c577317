/* The shapes that random programs are made of. */
#include "tests/properties/writer.h"
#include "tests/support/edges.h"

/* Makes the branch whose address field is at `field` come here. */
static void land(const Writer *writer, uint32_t field)
{
    store_be16(writer->program->image + field, code_address(writer->at));
}

/* Gives the place of its address field. */
static uint32_t put_forward_branch(Writer *writer)
{
    const bool by_register = below(writer, 5) == 0;
    const unsigned mask = below(writer, 6) == 0 ? 15 : below(writer, 16);
    put_rx(writer, by_register ? 0x41 : 0x47, (by_register ? TARGET : mask) << 4, 0);
    const uint32_t field = writer->at - 2;
    if (by_register) {
        put_rr(writer, 0x07, mask, TARGET);
    }
    return field;
}

static void put_test(Writer *writer)
{
    static const uint8_t tests[] = {0x12, 0x14, 0x15, 0x19, 0x1A, 0x1B, 0x1E, 0x22,
                                    0x29, 0x32, 0x39, 0x49, 0x54, 0x55, 0x59, 0x5A,
                                    0x5B, 0x69, 0x79, 0x91, 0x95, 0xD5, 0xDD, 0xF9};
    put_operands(writer, RANDOM_ITEM(writer->random, tests));
}

static void put_test_and_branch(Writer *writer)
{
    put_test(writer);
    const uint32_t field = put_forward_branch(writer);
    put_any(writer);
    land(writer, field);
}

/* A branch into the middle of what may have been fused. */
static void put_branch_between_pair(Writer *writer)
{
    const uint32_t outer = put_forward_branch(writer);
    put_test(writer);
    land(writer, outer);
    const uint32_t inner = put_forward_branch(writer);
    put_any(writer);
    land(writer, inner);
}

/* A switch: the mask of a branch behind a test is flipped, from before it or after. */
static void put_patched_branch(Writer *writer)
{
    const uint32_t patch = writer->at;
    const bool before = below(writer, 2) == 0;
    writer->at += before ? 4 : 0;
    put_test(writer);
    const uint32_t branch = writer->at;
    put_rx(writer, 0x47, below(writer, 16) << 4, 0);
    put_any(writer);
    land(writer, branch + 2);
    const uint32_t end = writer->at;
    writer->at = before ? patch : end;
    put_rx(writer, 0x97, random_between(writer->random, 1, 15) << 4, code_address(branch + 1));
    writer->at = before ? end : writer->at;
}

/* Each kind of store rewrites a part of the very next instruction. */
static void put_patched_successor(Writer *writer)
{
    const uint32_t start = writer->at;
    switch (below(writer, 5)) {
    case 0: /* STC into the immediate byte of MVI */
        put_rx(writer, 0x42, below(writer, 8) << 4, code_address(start + 5));
        put_operands(writer, 0x92);
        break;
    case 1: /* STH into the address of LA */
        put_rx(writer, 0x40, below(writer, 8) << 4, code_address(start + 6));
        put_operands(writer, 0x41);
        break;
    case 2: /* MVC into the address of a shift */
        put_rx(writer, 0xD2, 1, code_address(start + 8));
        put(writer, data_address(writer, 1));
        put_operands(writer, 0x89);
        break;
    case 3: /* XI turns AR into SR, and back */
        put_rx(writer, 0x97, 1, code_address(start + 4));
        put_operands(writer, 0x1A);
        break;
    default: /* XI into the last byte of XC */
        put_rx(writer, 0x97, 3, code_address(start + 9));
        put_operands(writer, 0xD7);
    }
}

/* ST or STM rewrites a word that holds a test and the start of its branch. */
static void put_patched_word(Writer *writer)
{
    if (writer->at % 4 != 0) {
        put_rr(writer, 0x07, 0, 0);
    }
    const uint32_t word = writer->at;
    const bool multiple = below(writer, 2) == 0;
    put_operands(writer, 0x19);
    put_rx(writer, 0x47, below(writer, 16) << 4, code_address(word + 8));
    put_operands(writer, 0x1A);
    put_rx(writer, 0x41, 0x70, below(writer, 16) << 4);
    put_rx(writer, 0x57, 0x70, code_address(word));
    put_rx(writer, multiple ? 0x90 : 0x50, multiple ? 0x77 : 0x70, code_address(word));
}

/* A long XC passes over bytes that are never run, and changes the one branch among them. */
static void put_patched_island(Writer *writer)
{
    const uint32_t before = 2 * below(writer, ISLAND_MARGIN / 2);
    const uint32_t island = writer->at + 4 + before;
    const uint32_t beyond = (island + 4 + 2 * below(writer, ISLAND_MARGIN / 2) + 3) & ~3U;
    put_rx(writer, 0x47, 0xF0, code_address(island));
    writer->at = island;
    put_rx(writer, 0x47, 0xF0, code_address(beyond));
    writer->at = beyond;
    put_operands(writer, 0x1A); /* it is skipped every other time */
    put_rx(writer, 0xD7, before + beyond - island - 1, code_address(island - before));
    put(writer, DATA_BASE << 12 | (PROGRAM_PATCH - PROGRAM_DATA - before - 3));
}

/* Six bytes are replaced, on each pass, by the next of many sequences of different instructions. */
static void put_chameleon(Writer *writer)
{
    put_rx(writer, 0x41, INDEX << 4 | INDEX, 8);
    put_rx(writer, 0x41, TARGET << 4, 8 * (VARIANT_COUNT - 1));
    put_rr(writer, 0x14, INDEX, TARGET);
    put_rx(writer, 0x41, TARGET << 4 | INDEX, code_address(PROGRAM_VARIANTS - PROGRAM_CODE));
    put_rx(writer, 0xD2, LONGEST_INSTRUCTION - 1, code_address(writer->at + 6));
    put(writer, TARGET << 12);
    writer->at += LONGEST_INSTRUCTION;
}

/* Another key, mode and character code. The new PSW lies in line. */
static void put_new_psw(Writer *writer)
{
    const uint32_t psw = (writer->at + 4 + 3) & ~3U;
    put_rx(writer, 0x82, below(writer, 2), code_address(psw));
    writer->at = psw;
    put(writer, SYSTEM_MASK_BITS);
    put(writer, below(writer, 2) << 15 | below(writer, 3) << 13 | below(writer, 3) << 8);
    put(writer, below(writer, 64) << 8);
    put(writer, PROGRAM_CODE + psw + 8);
    put_operands(writer, 0x93);
}

static void put_execute(Writer *writer)
{
    const uint32_t subject = PROGRAM_SUBJECTS - PROGRAM_CODE + 8 * below(writer, SUBJECT_COUNT);
    put_rx(writer, 0x41, 0x70, below(writer, 8));
    put_rx(writer, 0x44, below(writer, 4) == 0 ? 0 : 0x70, code_address(subject));
}

static void put_call(Writer *writer)
{
    const uint16_t subroutine = code_address(PROGRAM_SUBROUTINE - PROGRAM_CODE);
    if (below(writer, 2) == 0) {
        put_rx(writer, 0x45, LINK << 4, subroutine);
    } else {
        put_rx(writer, 0x41, TARGET << 4, subroutine);
        put_rr(writer, 0x05, LINK, TARGET);
    }
}

static void put_status_change(Writer *writer)
{
    if (below(writer, 2) == 0) {
        put_rr(writer, 0x0A, 0, below(writer, 16));
    } else {
        put_rr(writer, 0x04, below(writer, 8), 0);
    }
}

static void put_new_index(Writer *writer)
{
    put_rx(writer, 0x41, INDEX << 4, 8 * below(writer, 32));
}

static void put_mischief(Writer *writer)
{
    const uint16_t iacw = DATA_BASE << 12 | (PROGRAM_IACWS - PROGRAM_DATA + 4 * below(writer, 16));
    switch (writer->temper == PROGRAM_WILD ? below(writer, 16) : 0) {
    case 1: /* SSK of one of its own blocks, which may be the one it runs in */
        put_rx(writer, 0x41, 0x60, 8 * below(writer, 5));
        put_rx(writer, 0x41, 0x70,
               (below(writer, 2) == 0 ? CODE_BASE : DATA_BASE) << 12 | 0x400 * below(writer, 2));
        put_rr(writer, 0x08, 6, 7);
        break;
    case 2: /* BCRE 0 with any flags, and LBR */
        put_rr(writer, 0x0C, 0, below(writer, 8));
        put_any(writer);
        put_rr(writer, 0x0B, 0, 7);
        break;
    case 3:
        put_rx(writer, 0x4D, LINK << 4, iacw);
        break;
    case 4: /* SSM, SLM, SSTM */
        put_rx(writer, (uint8_t[]){0x80, 0xB8, 0xB0}[below(writer, 3)], 0x07,
               data_address(writer, 4));
        break;
    case 5: /* a move over some of the code */
        put_rx(writer, 0xD2, below(writer, 24), code_address(2 * below(writer, CODE_ROOM / 2)));
        put(writer, code_address(2 * below(writer, CODE_ROOM / 2)));
        break;
    case 6: /* a store into low storage, the timer word included */
        put_rx(writer, 0x92, below(writer, 3), 0xA7);
        put_rx(writer, 0x58, 0x70, 0xA4);
        break;
    case 7:
        put_rx(writer, 0x47, below(writer, 16) << 4, code_address(below(writer, CODE_ROOM)));
        break;
    case 8: /* an operand anywhere */
        put_rx(writer, 0x40 + below(writer, 4) + 0x10 * below(writer, 2), below(writer, 128),
               below(writer, 0x10000));
        break;
    case 9:
        put_new_psw(writer);
        break;
    default:
        put_any(writer);
    }
}

static void put_shape(Writer *writer)
{
    static void (*const shapes[])(Writer *) = {
        put_any,
        put_any,
        put_any,
        put_any,
        put_any,
        put_any,
        put_any,
        put_any,
        put_test_and_branch,
        put_test_and_branch,
        put_test_and_branch,
        put_test_and_branch,
        put_branch_between_pair,
        put_patched_branch,
        put_patched_successor,
        put_patched_word,
        put_patched_island,
        put_chameleon,
        put_execute,
        put_call,
        put_status_change,
        put_new_index,
        put_mischief,
    };
    RANDOM_ITEM(writer->random, shapes)(writer);
}

static void put_loop(Writer *writer)
{
    const unsigned kind = below(writer, 5);
    put_rx(writer, 0x41, COUNT << 4, random_between(writer->random, 1, 6));
    const uint16_t top = code_address(writer->at);
    for (unsigned count = below(writer, 5); count > 0; count--) {
        put_shape(writer);
    }
    if (kind == 0) {
        put_rx(writer, 0x41, TARGET << 4, top);
        put_rr(writer, 0x06, COUNT, TARGET);
    } else if (kind == 1) {
        put_rx(writer, 0x87, COUNT << 4 | STEP, top);
    } else if (kind == 2) { /* BXH leaves the loop */
        put_rx(writer, 0x86, COUNT << 4 | STEP, code_address(writer->at + 8));
        put_rx(writer, 0x47, 0xF0, top);
    } else {
        put_rx(writer, 0x46, COUNT << 4, top);
    }
}

static void put_variant(Writer *writer)
{
    const uint32_t start = writer->at;
    switch (below(writer, 8)) {
    case 0:
        put_operands(writer, 0x19);
        put_rx(writer, 0x47, below(writer, 16) << 4, code_address(0));
        break;
    case 1:
        put_rx(writer, 0x45, LINK << 4, code_address(PROGRAM_SUBROUTINE - PROGRAM_CODE));
        break;
    case 2:
        put_rx(writer, 0x44, 0, code_address(PROGRAM_SUBJECTS - PROGRAM_CODE));
        break;
    default:
        put_any(writer);
    }
    while (writer->at < start + LONGEST_INSTRUCTION) {
        put_operands(writer, random_between(writer->random, 0x10, 0x1F));
    }
}

static void write_code(Writer *writer)
{
    const uint32_t length = random_between(writer->random, 64, CODE_ROOM);
    while (writer->at < length) {
        (below(writer, 5) == 0 ? put_loop : put_shape)(writer);
    }
    put_rx(writer, 0x47, 0xF0, code_address(0));
}

static void write_helpers(Writer *writer)
{
    for (uint32_t variant = 0; variant < VARIANT_COUNT; variant++) {
        writer->at = PROGRAM_VARIANTS - PROGRAM_CODE + 8 * variant;
        put_variant(writer);
    }

    writer->at = PROGRAM_SUBROUTINE - PROGRAM_CODE;
    put_test(writer);
    put_rr(writer, 0x07, below(writer, 16), LINK);
    put_patched_successor(writer);
    put_rr(writer, 0x07, 15, LINK);

    for (uint32_t subject = 0; subject < SUBJECT_COUNT; subject++) {
        static const uint8_t opcodes[] = {0x18, 0x19, 0x1A, 0x0A, 0x91, 0x92, 0x95,
                                          0xD2, 0xD2, 0xD5, 0xD7, 0xDC, 0xF2};
        writer->at = PROGRAM_SUBJECTS - PROGRAM_CODE + 8 * subject;
        put_operands(writer, RANDOM_ITEM(writer->random, opcodes));
    }
}

static void write_data(Program *program, Random *random)
{
    uint8_t *data = program->image + (PROGRAM_DATA - PROGRAM_CODE);
    for (uint32_t at = 0; at < PROGRAM_DECIMALS - PROGRAM_DATA; at += 4) {
        store_be32(data + at,
                   random_one_in(random, 4) ? edge_float(random) >> 32 : edge_word(random));
    }
    for (uint32_t field = 0; field < DECIMAL_COUNT; field++) {
        edge_packed(random, data + (PROGRAM_DECIMALS - PROGRAM_DATA) + DECIMAL_SIZE * field,
                    DECIMAL_SIZE, 9);
    }
    data[PROGRAM_PATCH - PROGRAM_DATA] = 2;
    for (uint32_t at = 0; at < 64; at += 4) {
        const bool chained = random_one_in(random, 3);
        const uint32_t address =
            chained ? IACW_INDIRECT | (PROGRAM_IACWS + 4 * random_below(random, 16))
                    : PROGRAM_SUBROUTINE;
        store_be32(data + (PROGRAM_IACWS - PROGRAM_DATA) + at, IACW_RELATIVE | address);
    }
}

/* Every word that an operand may name leads, perhaps by a chain, to the decimal fields. */
static void write_iacws(Program *program, Random *random)
{
    const uint32_t words = (PROGRAM_DECIMALS - PROGRAM_DATA) / 4;
    for (uint32_t word = 0; word < words; word++) {
        const uint32_t next = IACW_INDIRECT | (PROGRAM_DATA + 4 * random_below(random, words));
        const uint32_t field = PROGRAM_DECIMALS + 8 * random_below(random, 2 * DECIMAL_COUNT);
        const uint32_t relative = random_one_in(random, 10) ? 0 : IACW_RELATIVE;
        store_be32(program->image + (PROGRAM_DATA - PROGRAM_CODE) + 4 * word,
                   relative | (random_one_in(random, 4) ? next : field));
    }
}

void program_generate(Program *program, Random *random, Temper temper)
{
    *program = (Program){
        .general =
            {[STEP] = 1, [STEP + 1] = 7, [CODE_BASE] = PROGRAM_CODE, [DATA_BASE] = PROGRAM_DATA},
        .program_mask = random_below(random, 16),
    };
    for (unsigned number = 0; number < 8; number++) {
        program->general[number] = edge_word(random);
        program->floating[number / 2] = edge_float(random);
    }
    Writer writer = {program, random, temper, 0};
    write_code(&writer);
    write_helpers(&writer);
    write_data(program, random);
    if (temper == PROGRAM_INDIRECT) {
        write_iacws(program, random);
    }
}
