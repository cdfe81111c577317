/* A machine that runs one piece of code under two offsets by turns, so that the same branch with
 * the same base register goes to two places. */
#include "cpu/low_storage.h"
#include "tests/properties/writer.h"

enum {
    SECOND_OFFSET = 0x1000,
    SWITCHES = 0x700, /* a PSW for each key */
};

/* Under the second offset every branch goes that much higher, to a copy that counts differently. */
static void put_copy(Writer *writer, unsigned step, uint8_t closing, uint8_t next_key)
{
    put_rx(writer, 0x41, 0x11, step);
    put_rx(writer, closing, closing == 0x87 ? COUNT << 4 | STEP : COUNT << 4, code_address(0));
    put_rx(writer, 0x41, COUNT << 4, 3 + below(writer, 3));
    put_rx(writer, 0x82, 0, SWITCHES + 8 * next_key);
}

Rig *shared_code_machine(Random random)
{
    static const uint8_t closings[] = {0x46, 0x87}; /* BCT, BXLE */
    const uint8_t closing = RANDOM_ITEM(&random, closings);
    Program program = {
        .general = {[COUNT] = 4, [STEP] = 1, [STEP + 1] = 7, [CODE_BASE] = PROGRAM_CODE}};
    Writer writer = {&program, &random, PROGRAM_TAME, 0};
    put_copy(&writer, 1, closing, 1);
    writer.at = SECOND_OFFSET;
    put_copy(&writer, 100, closing, 0);

    Rig *rig = program_load(&program, (Placement){0});
    storage_write_word(&rig->storage, LOW_RELOCATION + 4, RELOCATION_RI | SECOND_OFFSET);
    /* LPSW adds the offset of the program that it leaves. */
    rig_deposit_doubleword(rig, SWITCHES,
                           psw_pack(&(Psw){.address = PROGRAM_CODE - SECOND_OFFSET}));
    rig_deposit_doubleword(rig, SWITCHES + 8, psw_pack(&(Psw){.key = 1, .address = PROGRAM_CODE}));
    return rig;
}
