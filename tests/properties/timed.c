/* A machine whose timer has many ticks to run, and whose program looks at the timer word in every
 * way that it can: as data, under EX, and as part of an instruction. */
#include "cpu/low_storage.h"
#include "tests/properties/writer.h"

enum {
    LOOK_COUNT = 12,
    MOST_TICKS = 31,
};

static void put_delay(Writer *writer)
{
    put_rx(writer, 0x41, COUNT << 4, random_between(writer->random, 1, 20));
    const uint16_t top = code_address(writer->at);
    put_rx(writer, 0xDC, below(writer, 256), data_address(writer, 1)); /* TR is slow */
    put(writer, data_address(writer, 1));
    put_rx(writer, 0x46, COUNT << 4, top);
}

/* Each leaves a trace in register 1, in the condition code or in the data. */
static void put_look(Writer *writer)
{
    const uint16_t near = LOW_TIMER + 3 - below(writer, 12);
    switch (below(writer, 9)) {
    case 0:
        put_rx(writer, 0x58, 0x10, LOW_TIMER);
        break;
    case 1:
        put_rx(writer, 0x98, 0x01, LOW_TIMER - 4);
        break;
    case 2:
        put_rx(writer, 0xD7, below(writer, 16), data_address(writer, 1));
        put(writer, near);
        break;
    case 3: /* as operand 1 of a CLC */
        put_rx(writer, 0xD5, below(writer, 16), near);
        put(writer, data_address(writer, 1));
        put_rr(writer, 0x05, 1, 0);
        break;
    case 4: /* EX of that same MVC */
        put_rx(writer, 0x44, 0, LOW_TIMER - 2);
        put_rx(writer, 0x43, 0x10, 0);
        break;
    case 5: /* as the addresses of an MVC: see put_routine_round_timer */
        put_rx(writer, 0x45, LINK << 4, LOW_TIMER - 2);
        put_rx(writer, 0x43, 0x10, 0);
        break;
    case 6: /* straight after an interruption, whose cycles may hold a tick */
        put_rr(writer, 0x0A, 0, 0);
        put_rr(writer, 0x18, 1, 4);
        break;
    case 7:
        put_rx(writer, 0x92, 1 + below(writer, MOST_TICKS), LOW_TIMER + 3);
        break;
    default:
        put_any(writer);
    }
    put_rr(writer, 0x1E, 2, 1);
    put_rr(writer, 0x1E, 2, 2);
}

/* MVC 0(1),count and a return. The byte at each count holds that count. */
static void put_routine_round_timer(Storage *storage)
{
    storage_write_word(storage, LOW_TIMER - 4, 0x0000D200);
    storage_write_word(storage, LOW_TIMER + 4, 0x07F00000 | LINK << 16);
    for (uint32_t count = 1; count <= MOST_TICKS; count++) {
        storage_deposit(storage, count, &(uint8_t){count}, 1);
    }
}

Rig *timed_machine(Random random)
{
    Program program;
    program_generate(&program, &random, PROGRAM_TAME);
    Writer writer = {&program, &random, PROGRAM_TAME, 0};
    for (unsigned look = 0; look < LOOK_COUNT; look++) {
        put_delay(&writer);
        put_look(&writer);
    }
    put_rx(&writer, 0x47, 0xF0, code_address(0));

    Rig *rig = program_load(&program, (Placement){0});
    Storage *storage = &rig->storage;
    put_routine_round_timer(storage);
    storage_write_word(storage, LOW_TIMER, 1 + random_below(&random, MOST_TICKS));
    /* The timer's handler sets many ticks going, and that of SVC loads the word. */
    const uint32_t on_timer =
        storage_read_word(storage, INTERRUPTION_CLASSES[INTERRUPTION_TIMER].old_psw + 12);
    const uint32_t on_call =
        storage_read_word(storage, INTERRUPTION_CLASSES[INTERRUPTION_SVC].old_psw + 12);
    storage_write_word(storage, on_timer, 0x92000000 | MOST_TICKS << 16 | (LOW_TIMER + 3));
    storage_write_word(storage, on_call, 0x58400000 | LOW_TIMER);
    return rig;
}
