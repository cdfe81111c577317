/* A machine whose few blocks hold both code and data under assorted keys. Short routines refer to
 * any block, and branch or run on into any other. At each interruption the handler may change a
 * block's key, and starts some routine under some key. */
#include "tests/properties/program.h"

enum {
    HANDLER = 0x400,
    TURN_MASK = 0x420,
    TURNS = 0x600, /* 16 bytes each: a key byte, its block, and a PSW */
    TURN_COUNT = 32,
    FIRST_BLOCK = 0x2000,
    BLOCKS = 5,
    FIRST_BASE = 8,        /* the registers that hold the blocks' addresses */
    TAIL = BLOCK_SIZE - 8, /* this routine runs on into the next block */
};

static uint8_t random_key(Random *random)
{
    static const uint8_t keys[] = {0, 0, 1, 1, 1, 2, 15};
    return RANDOM_ITEM(random, keys);
}

static uint8_t random_key_byte(Random *random)
{
    const uint8_t key = random_key(random);
    return key << 4 | (random_one_in(random, 3) ? KEY_READ_PROTECT : 0);
}

static uint32_t random_block(Random *random)
{
    return FIRST_BLOCK + BLOCK_SIZE * random_below(random, BLOCKS);
}

/* As a base and displacement. */
static uint16_t in_random_block(Random *random, uint32_t displacement)
{
    return (FIRST_BASE + random_below(random, BLOCKS)) << 12 | displacement;
}

static uint32_t random_routine(Random *random)
{
    return random_one_in(random, 2) ? TAIL : 0;
}

/* L, ST, A or TM, each of which leaves a trace; or a read across the end of the block. */
static uint32_t random_reference(Random *random)
{
    static const uint32_t operations[] = {0x58400000, 0x50500000, 0x5A500000, 0x91FF0000};
    const uint32_t operation = RANDOM_ITEM(random, operations);
    return random_one_in(random, 8) ? 0x98670000 | in_random_block(random, BLOCK_SIZE - 4)
                                    : operation | in_random_block(random, 0x400);
}

static void write_routines(Storage *storage, Random *random, uint32_t block)
{
    const uint32_t words[] = {0x41550001, random_reference(random)}; /* LA 5,1(5) */
    for (uint32_t at = 0; at < COUNT_OF(words); at++) {
        storage_write_word(storage, block + 4 * at, words[at]);
        storage_write_word(storage, block + TAIL + 4 * at, words[at]);
    }
    const uint32_t mask = random_between(random, 8, 15);
    storage_write_word(storage, block + 8,
                       0x47000000 | mask << 20 | in_random_block(random, random_routine(random)));
    storage_write_word(storage, block + 12, 0x0A000000);
}

static void write_handler(Rig *rig, Random *random)
{
    /* LA 1,16(1); N 1,TURN_MASK; LM 2,3,TURNS(1); SSK 2,3; LPSW TURNS+8(1) */
    rig_deposit_doubleword(rig, HANDLER, UINT64_C(0x4111001054100000) | TURN_MASK);
    rig_deposit_doubleword(rig, HANDLER + 8, (UINT64_C(0x98231000) | TURNS) << 32 | 0x08238200);
    rig_deposit_doubleword(rig, HANDLER + 16, (UINT64_C(0x1000) | (TURNS + 8)) << 48);
    storage_write_word(&rig->storage, TURN_MASK, 16 * (TURN_COUNT - 1));
    for (Interruption kind = 0; kind < INTERRUPTION_COUNT; kind++) {
        rig_deposit_doubleword(rig, INTERRUPTION_CLASSES[kind].old_psw + 8, HANDLER);
    }
    for (uint32_t turn = TURNS; turn < TURNS + 16 * TURN_COUNT; turn += 16) {
        if (random_one_in(random, 8)) {
            storage_write_word(&rig->storage, turn, random_key_byte(random));
            storage_write_word(&rig->storage, turn + 4, random_block(random));
        }
        Psw psw = {.system_mask = SYSTEM_MASK_BITS, .key = random_key(random)};
        psw.condition_code = random_below(random, 4);
        psw.address = random_block(random);
        psw.address += random_routine(random);
        rig_deposit_doubleword(rig, turn + 8, psw_pack(&psw));
    }
}

Rig *keyed_machine(Random random)
{
    Rig *rig = rig_open(PROGRAM_STORAGE, false);
    for (uint32_t address = BLOCK_SIZE; address < PROGRAM_STORAGE; address += BLOCK_SIZE) {
        storage_set_key(&rig->storage, address, 0x30 | KEY_READ_PROTECT);
    }
    for (uint32_t number = 0; number < BLOCKS; number++) {
        const uint32_t block = cpu_registers(&rig->cpu)[FIRST_BASE + number] =
            FIRST_BLOCK + BLOCK_SIZE * number;
        storage_set_key(&rig->storage, block, random_key_byte(&random));
        write_routines(&rig->storage, &random, block);
    }
    write_handler(rig, &random);
    rig->cpu.state.psw.address = HANDLER;
    return rig;
}
