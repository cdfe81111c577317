/* Makes a case's instruction, and points its operands at the arena. */
#include <string.h>

#include "cpu/instruction.h"
#include "mem/bytes.h"
#include "mem/storage.h"
#include "tests/hercules/case.h"
#include "tests/support/edges.h"

typedef struct {
    Case *test;
    Random random;
    uint16_t taken; /* the registers that addresses depend on */
} Builder;

static unsigned take_register(Builder *builder)
{
    unsigned number = 0;
    while (number == 0 || builder->taken & 1 << number) {
        number = random_below(&builder->random, 16);
    }
    builder->taken |= 1 << number;
    return number;
}

/* The first byte of an address register is rubbish, which the machine must ignore. */
static void load_address(Builder *builder, unsigned number, uint32_t address)
{
    const uint32_t rubbish = random_one_in(&builder->random, 2) ? 0 : edge_word(&builder->random);
    store_be32(builder->test->record.general[number], rubbish << 24 | (address & ADDRESS_MASK));
}

/* Fills in a base and displacement that give `address`. The sum may wrap round at 2^24. */
static void aim(Builder *builder, uint8_t *base_and_displacement, uint32_t address)
{
    Random *random = &builder->random;
    address &= ADDRESS_MASK;
    if (address < 4096 && !random_one_in(random, 3)) {
        store_be16(base_and_displacement, address);
        return;
    }
    const unsigned base = take_register(builder);
    const uint32_t displacement = random_one_in(random, 4) ? 4095 : random_below(random, 4096);
    load_address(builder, base, address - displacement);
    store_be16(base_and_displacement, base << 12 | displacement);
}

static void aim_indexed(Builder *builder, uint8_t *instruction, uint32_t address)
{
    instruction[1] &= 0xF0;
    if (random_one_in(&builder->random, 2)) {
        const unsigned index = take_register(builder);
        const uint32_t value =
            random_one_in(&builder->random, 3) ? address - 8 : edge_word(&builder->random);
        load_address(builder, index, value);
        instruction[1] |= index;
        address -= value;
    }
    aim(builder, instruction + 2, address);
}

/* Mostly in the arena, often across its block boundary, and now and then out of bounds. */
static Field place_field(Builder *builder, uint32_t length, uint32_t boundary)
{
    static const uint32_t forbidden[] = {READ_ONLY, UNREADABLE, STORAGE_SIZE};
    Random *random = &builder->random;
    uint32_t address = ARENA + random_below(random, ARENA_SIZE - length + 1);
    if (random_one_in(random, 40)) {
        address = RANDOM_ITEM(random, forbidden) + random_below(random, 1024);
    } else if (random_one_in(random, 6)) {
        address = (ARENA | (BLOCK_SIZE - 1)) + 1 - random_below(random, length + 1);
    }
    if (address % boundary != 0 && random_one_in(random, 10)) {
        builder->test->unaligned = true;
        return (Field){address, length};
    }
    return (Field){address - address % boundary, length};
}

/* Operand 2 of an SS instruction, which often overlaps operand 1. */
static Field place_beside(Builder *builder, Field first, uint32_t length)
{
    Random *random = &builder->random;
    const uint32_t starts[] = {
        first.address,
        first.address - 1,
        first.address - length + 1,
        first.address + first.length - length,
        first.address + random_below(random, 19) - 9,
        first.address - length + random_below(random, first.length + length + 1),
    };
    const Field near = {RANDOM_ITEM(random, starts), length};
    return random_one_in(random, 4) && field_in_arena(near) ? near
                                                            : place_field(builder, length, 1);
}

static uint8_t choose_lengths(Random *random, Kind kind)
{
    if (kind == KIND_PRODUCT && !random_one_in(random, 12)) {
        const unsigned first = random_between(random, 1, 15);
        return first << 4 | random_below(random, first < 8 ? first : 8);
    }
    const bool two = kind == KIND_DIGITS || kind == KIND_DECIMAL || kind == KIND_PRODUCT;
    const uint8_t any = random_below(random, 256);
    const uint8_t lengths[] = {any, two ? any : any % 34, any & (two ? 0x77 : 0x0F), any & 0x33,
                               0xFF};
    return RANDOM_ITEM(random, lengths);
}

static void build_storage_to_storage(Builder *builder, uint8_t *instruction)
{
    Case *test = builder->test;
    const Kind kind = test->opcode->kind;
    const unsigned lengths = instruction[1] = choose_lengths(&builder->random, kind);
    const bool two = instruction[0] >= 0xF0;
    test->fields[0] = place_field(builder, (two ? lengths >> 4 : lengths) + 1, 1);
    const uint32_t second = kind == KIND_TABLE ? 256 : (two ? lengths & 0xF : lengths) + 1;
    do { /* 7.8 makes an edit of overlapping operands unpredictable */
        test->fields[1] = place_beside(builder, test->fields[0], second);
    } while (kind == KIND_EDIT && fields_meet(test->fields[0], test->fields[1]));
    aim(builder, instruction + 2, test->fields[0].address);
    aim(builder, instruction + 4, test->fields[1].address);
}

static void build_branch(Builder *builder, uint8_t *instruction)
{
    const uint32_t target = LANDING + 2 * random_below(&builder->random, (CODE - LANDING) / 2);
    if (instruction[0] >= 0x80) {
        aim(builder, instruction + 2, target);
    } else if (instruction[0] >= 0x40) {
        aim_indexed(builder, instruction, target);
    } else if (instruction[1] & 0xF) {
        builder->taken |= 1 << (instruction[1] & 0xF);
        load_address(builder, instruction[1] & 0xF, target);
    }
}

static void build_shift(Builder *builder, uint8_t *instruction)
{
    static const uint8_t edges[] = {0, 1, 30, 31, 32, 33, 62, 63};
    Random *random = &builder->random;
    const uint32_t places =
        random_one_in(random, 2) ? RANDOM_ITEM(random, edges) : random_below(random, 64);
    aim(builder, instruction + 2, (random_one_in(random, 2) ? edge_word(random) << 6 : 0) | places);
}

static void build_one_address(Builder *builder, uint8_t *instruction)
{
    Case *test = builder->test;
    const uint32_t size = test->opcode->size;
    const uint32_t count = test->opcode->kind == KIND_MULTIPLE
                               ? ((instruction[1] - (instruction[1] >> 4)) & 0xF) + 1
                               : 1;
    test->fields[1] = size == 0 ? (Field){edge_word(&builder->random), 0}
                                : place_field(builder, size * count, size);
    if (instruction[0] < 0x80) {
        aim_indexed(builder, instruction, test->fields[1].address);
    } else {
        aim(builder, instruction + 2, test->fields[1].address);
    }
}

/* The second byte: mostly registers that the instruction allows. */
static uint8_t choose_registers(Random *random, Kind kind)
{
    const uint8_t any = random_below(random, 256);
    const bool pair = kind == KIND_PAIR || kind == KIND_DIVIDE || kind == KIND_DOUBLE_SHIFT;
    return random_one_in(random, 25) ? any : any & (kind == KIND_FLOAT ? 0x66 : pair ? 0xEF : 0xFF);
}

static void build_instruction(Builder *builder, uint8_t *instruction)
{
    const SharedOpcode *opcode = builder->test->opcode;
    const unsigned length = instruction_length(opcode->opcode);
    instruction[0] = opcode->opcode;
    instruction[1] = choose_registers(&builder->random, opcode->kind);
    if (opcode->kind == KIND_BRANCH) {
        build_branch(builder, instruction);
    } else if (opcode->kind == KIND_SHIFT || opcode->kind == KIND_DOUBLE_SHIFT) {
        build_shift(builder, instruction);
    } else if (length == 6) {
        build_storage_to_storage(builder, instruction);
    } else if (length == 4) {
        build_one_address(builder, instruction);
    }
}

/* Choosing values may alter any register, so those that hold addresses are put back. */
static void choose_values(Builder *builder, const uint8_t *instruction)
{
    Record *record = &builder->test->record;
    uint8_t before[16][4];
    memcpy(before, record->general, sizeof before);
    case_choose_values(builder->test, &builder->random, instruction);
    for (unsigned number = 0; number < 16; number++) {
        if (builder->taken & 1 << number) {
            memcpy(record->general[number], before[number], 4);
        }
    }
}

/* Moves some bits of the subject's second byte into the register of the EX. */
static void build_execute(Builder *builder)
{
    Case *test = builder->test;
    Random *random = &builder->random;
    uint8_t *execute = test->record.code;
    uint8_t *subject = execute + (SUBJECT - CODE);
    execute[0] = test->opcode->opcode;
    test->executed = true;
    test->opcode = shared_opcode(random_bits(random));
    build_instruction(builder, subject);
    const unsigned modifier = random_one_in(random, 5) ? 0 : take_register(builder);
    execute[1] = modifier << 4;
    aim_indexed(builder, execute, SUBJECT + random_one_in(random, 100));
    choose_values(builder, subject);
    if (modifier != 0) {
        const uint8_t moved = subject[1] & random_bits(random);
        test->record.general[modifier][3] = moved | (subject[1] & random_bits(random));
        subject[1] &= ~moved;
    }
}

static void fill_state(Record *record, Random *random)
{
    const uint64_t key = random_one_in(random, 4) ? 0 : CASE_KEY;
    const uint64_t problem_state = UINT64_C(1) << 48;
    const uint64_t code_and_masks = random_below(random, 64);
    store_be64(record->psw, key << 52 | problem_state | code_and_masks << 24 | CODE);
    memset(record->code, SVC_OPCODE, sizeof record->code);
    for (unsigned number = 0; number < 16; number++) {
        store_be32(record->general[number], edge_word(random));
    }
    for (unsigned number = 0; number < 4; number++) {
        store_be64(record->floating[number], edge_float(random));
    }
    random_fill(random, record->arena, ARENA_SIZE);
}

/* Key 0 would store into them, and they are to stay as they are. */
static void keep_guarded_blocks(Case *test)
{
    for (size_t side = 0; side < 2; side++) {
        if (test->fields[side].length > 0 && !field_in_arena(test->fields[side])) {
            test->record.psw[1] |= CASE_KEY << 4;
        }
    }
}

/* Hercules 3.13 stops with a host error when it divides -2^63 by -1. The vectors have that case. */
static void avoid_lowest_dividend(Record *record)
{
    for (unsigned even = 0; even < 16; even += 2) {
        if (load_be32(record->general[even]) == 0x80000000 &&
            load_be32(record->general[even + 1]) == 0) {
            record->general[even][0] = 0x81;
        }
    }
}

Case case_generate(uint64_t seed, uint64_t number)
{
    Case test = {.opcode = shared_opcode(number)};
    Builder builder = {.test = &test, .random = random_for_case(seed, number)};
    fill_state(&test.record, &builder.random);
    if (test.opcode->kind == KIND_EXECUTE) {
        build_execute(&builder);
    } else {
        build_instruction(&builder, test.record.code);
        choose_values(&builder, test.record.code);
    }
    keep_guarded_blocks(&test);
    if (test.opcode->kind == KIND_DIVIDE) {
        avoid_lowest_dividend(&test.record);
    }
    return test;
}
