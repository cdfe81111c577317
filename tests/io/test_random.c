/* Random channel programs and instructions. Whatever they do, a machine whose state is saved and
 * loaded through its visitor at every turn must do the same, and no state may harm the host. */
#include <zlib.h>

#include "tests/io/bench.h"
#include "tests/support/random.h"

static const uint16_t DEVICES[] = {0x000, 0x001, 0x002, 0x003, 0x100, 0x100, 0x280, 0x280, 0x281};

typedef struct {
    ByteArray bytes;
    size_t read;
    Random *spoiler; /* changes some numbers as they are loaded */
} Saved;

static void save_bytes(void *context, const char *name, uint8_t *bytes, size_t length)
{
    (void)name;
    bytes_append(&((Saved *)context)->bytes, bytes, length);
}

static uint64_t save_number(void *context, const char *name, uint64_t value, uint64_t largest)
{
    if (value > largest) {
        ck_abort_msg("%s is above its limit", name);
    }
    save_bytes(context, name, (uint8_t *)&value, sizeof value);
    return value;
}

static void load_bytes(void *context, const char *name, uint8_t *bytes, size_t length)
{
    Saved *saved = context;
    (void)name;
    if (length <= saved->bytes.count - saved->read) {
        memcpy(bytes, saved->bytes.items + saved->read, length);
        saved->read += length;
    }
}

static uint64_t load_number(void *context, const char *name, uint64_t value, uint64_t largest)
{
    Random *spoiler = ((Saved *)context)->spoiler;
    (void)largest;
    load_bytes(context, name, (uint8_t *)&value, sizeof value);
    return spoiler != NULL && random_one_in(spoiler, 200)
               ? random_bits(spoiler) >> random_below(spoiler, 64)
               : value;
}

static void save_and_load(Random *spoiler)
{
    Saved saved = {.spoiler = spoiler};
    io_state_visit(&bench.io->state, &(FieldVisitor){&saved, save_number, save_bytes});
    memset(&bench.io->state, 0, offsetof(IoState, tape_block) + 4096);
    io_state_visit(&bench.io->state, &(FieldVisitor){&saved, load_number, load_bytes});
    free(saved.bytes.items);
}

static void put_random_program(Random *random)
{
    static const uint8_t COMMANDS[] = {0x01, 0x01, 0x02, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x09,
                                       0x0A, 0x0C, 0x0D, 0x11, 0x12, 0x16, 0x1D, 0x1D, 0x1E, 0x1F,
                                       0x27, 0x29, 0x2F, 0x37, 0x63, 0x86, 0xB9, TIC};
    static const uint8_t FLAGS[] = {0, SLI, CC | SLI, CC | SLI, CC | SLI, CD, CC | PCI | SLI, SKIP};
    Ccw ccws[9] = {{0x31, 0x800, CC, 5}, {TIC, CCWS, 0, 0}};
    for (size_t i = random_one_in(random, 3) ? 2 : 0; i < 8; i++) {
        const uint8_t command = RANDOM_ITEM(random, COMMANDS);
        ccws[i] = (Ccw){command, (command == TIC ? CCWS : DATA) + 8 * random_below(random, 8),
                        RANDOM_ITEM(random, FLAGS), random_between(random, 1, 100)};
    }
    put_ccws(ccws, COUNT_OF(ccws));
}

static void attach_everything(void)
{
    ImageFile file;
    Error error;
    ck_assert(image_file_open(&file, "d.ckd", IMAGE_CREATE, &error) &&
              ckd_initialise(&file, 1, &error));
    image_file_close(&file);
    attach(0x100, "d.ckd", ATTACH_WRITABLE);
    attach(0x280, "a.aws", ATTACH_WRITABLE);
    attach(0x281, "b.tap", ATTACH_WRITABLE);
    attach(0x003, "out.ebc", ATTACH_WRITABLE);
    feed(0x001, "ONE\nTWO\nTHREE\nFOUR\n");
    feed(0x000, "A\nBC\n");
}

typedef enum {
    UNDISTURBED,
    RELOADED,
    SPOILED,
} Treatment;

/* Gives a checksum of every answer, the time and the storage. */
static uLong play(int number, Treatment treatment)
{
    static const Operation OPERATIONS[] = {OP_SIO, OP_SIO, OP_SIO, OP_SIO, OP_TIO,
                                           OP_TIO, OP_TIO, OP_TCH, OP_HIO, OP_SCHR};
    Random random = random_for_case(90, number);
    uLong sum = 0;
    bench_open();
    attach_everything();
    for (unsigned turn = 0; turn < 250; turn++) {
        put_random_program(&random);
        const Operation operation = RANDOM_ITEM(&random, OPERATIONS);
        const uint8_t code = give(operation, RANDOM_ITEM(&random, DEVICES));
        sum = crc32(crc32(sum, &code, 1), bench.rig->storage.bytes + ISW, 12);
        if (treatment != UNDISTURBED) {
            save_and_load(treatment == SPOILED ? &random : NULL);
        }
        bench.rig->cpu.state.clock.now += random_below(&random, 200000);
        pass_microseconds(100);
    }
    sum = crc32(sum, bench.rig->storage.bytes, INPUT) + bench.rig->cpu.state.clock.now;
    bench_close();
    return sum;
}

LOOP_TEST(saving_and_loading_change_nothing, 6)
{
    ck_assert_uint_eq(play(_i, UNDISTURBED), play(_i, RELOADED));
}

LOOP_TEST(a_spoiled_state_misleads_only_the_guest, 4)
{
    ck_assert_uint_ne(play(_i, UNDISTURBED), play(_i, SPOILED));
}
