#include "frontend/monitor/snapshot/format.h"

#include <stdlib.h>
#include <zlib.h>

#include "frontend/monitor/past/state_codec.h"
#include "mem/bytes.h"

static const uint8_t MAGIC[8] = "U90SNAP\n";

/* The header's words, which follow the magic. The checksum is of all that lies behind it. */
enum {
    AT_VERSION = 8,
    AT_CHECKSUM = 12,
    AT_PACKED_LENGTH = 16,
    AT_BODY_LENGTH = 20,
    HEADER_SIZE = 24,
};

void snapshot_free(Snapshot *snapshot)
{
    free(snapshot->storage.items);
    free(snapshot->program_name.items);
    free(snapshot->program.items);
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        free(snapshot->media[unit].path.items);
    }
    for (size_t i = 0; i < SNAPSHOT_DECK_LIMIT; i++) {
        free(snapshot->decks[i].items);
    }
    free(snapshot);
}

/* By operation code, which unlike the order of the instruction table cannot change. */
static void visit_timing(Codec *codec, Timing *timing)
{
    CODEC_FIELD(codec, "cost of a storage request", timing->storage_request, TIMING_LARGEST_COST);
    CODEC_FIELD(codec, "cost of an IACW", timing->iacw, TIMING_LARGEST_COST);
    CODEC_FIELD(codec, "cost of an interruption", timing->interruption, TIMING_LARGEST_COST);
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const Instruction *instruction = instruction_by_opcode((uint8_t)opcode, MODE_NATIVE);
        InstructionCost none = {0};
        InstructionCost *cost =
            instruction != NULL ? &timing->instructions[instruction->operation] : &none;
        CODEC_FIELD(codec, "cost of an instruction", cost->cycles, TIMING_LARGEST_COST);
        CODEC_FIELD(codec, "cost of a term", cost->term_cycles, TIMING_LARGEST_COST);
    }
}

static void visit_configuration(Codec *codec, Snapshot *snapshot)
{
    CpuConfig *config = &snapshot->config;
    CODEC_FIELD(codec, "model", config->model, MODEL_90_60);
    CODEC_FIELD(codec, "floating-point feature", config->floating_point, true);
    CODEC_FIELD(codec, "direct control feature", config->direct_control, true);
    CODEC_FIELD(codec, "unaligned operands", config->unaligned, true);
    visit_timing(codec, &config->timing);
    CODEC_FIELD(codec, "code page", snapshot->code_page, CODE_PAGE_037);
}

static void visit_media(Codec *codec, Snapshot *snapshot)
{
    CODEC_FIELD(codec, "journal position", snapshot->journal_position, INT64_MAX);
    for (unsigned unit = FIRST_DISC_UNIT; unit < UNIT_COUNT; unit++) {
        SavedMedium *medium = &snapshot->media[unit];
        codec_array(codec, "medium's path", &medium->path);
        CODEC_FIELD(codec, "medium's size", medium->fingerprint.size, INT64_MAX);
        CODEC_FIELD(codec, "medium's checksum", medium->fingerprint.checksum, UINT32_MAX);
    }
    CODEC_FIELD(codec, "checksum of the cards", snapshot->cards_checksum, UINT32_MAX);
    CODEC_FIELD(codec, "count of decks", snapshot->deck_count, SNAPSHOT_DECK_LIMIT);
    for (size_t i = 0; i < snapshot->deck_count; i++) {
        codec_array(codec, "deck", &snapshot->decks[i]);
    }
}

static void visit_body(Codec *codec, Snapshot *snapshot)
{
    visit_configuration(codec, snapshot);
    codec_state(codec, &snapshot->cpu, &snapshot->io);
    codec_array(codec, "storage", &snapshot->storage);
    codec_bytes(codec, "keys", snapshot->keys, sizeof snapshot->keys);
    CODEC_FIELD(codec, "supervised", snapshot->supervised, true);
    CODEC_FIELD(codec, "run-time system", snapshot->runtime, RUNTIME_SPITBOL);
    codec_array(codec, "program's name", &snapshot->program_name);
    codec_array(codec, "program", &snapshot->program);
    visit_media(codec, snapshot);
}

static uint32_t checksum_of(const uint8_t *file, size_t length)
{
    return (uint32_t)crc32_z(0, file + AT_PACKED_LENGTH, length - AT_PACKED_LENGTH);
}

static bool pack(const ByteArray *body, ByteArray *file, Error *error)
{
    uLongf packed = compressBound(body->count);
    ARRAY_RESERVE(file, HEADER_SIZE + packed);
    uint8_t *bytes = file->items;
    if (compress2(bytes + HEADER_SIZE, &packed, body->items, body->count, Z_BEST_SPEED) != Z_OK) {
        return error_set(error, "no host memory to pack the snapshot");
    }
    file->count = HEADER_SIZE + packed;
    memcpy(bytes, MAGIC, sizeof MAGIC);
    store_be32(bytes + AT_VERSION, SNAPSHOT_VERSION);
    store_be32(bytes + AT_PACKED_LENGTH, (uint32_t)packed);
    store_be32(bytes + AT_BODY_LENGTH, (uint32_t)body->count);
    store_be32(bytes + AT_CHECKSUM, checksum_of(bytes, file->count));
    return true;
}

static bool check_size(size_t size, Error *error)
{
    return size <= SNAPSHOT_SIZE_LIMIT ||
           error_set(error, "the snapshot size limit of %d MB is exceeded",
                     SNAPSHOT_SIZE_LIMIT >> 20);
}

bool snapshot_encode(Snapshot *snapshot, ByteArray *file, Error *error)
{
    ByteArray body = {0};
    Codec codec = codec_writing(&body);
    visit_body(&codec, snapshot);
    const bool encoded = check_size(body.count, error) && pack(&body, file, error);
    free(body.items);
    return encoded;
}

static bool check_header(const uint8_t *file, size_t length, Error *error)
{
    if (length < sizeof MAGIC || memcmp(file, MAGIC, sizeof MAGIC) != 0) {
        return error_set(error, "this is not a snapshot");
    }
    if (length < HEADER_SIZE) {
        return error_set(error, "the snapshot is damaged: it is cut short in its header");
    }
    if (load_be32(file + AT_VERSION) != SNAPSHOT_VERSION) {
        return error_set(error, "the snapshot is of version %u, and this u90 reads version %d",
                         load_be32(file + AT_VERSION), SNAPSHOT_VERSION);
    }
    const size_t whole = HEADER_SIZE + (size_t)load_be32(file + AT_PACKED_LENGTH);
    if (length != whole) {
        return error_set(error, "the snapshot is damaged: it has %zu bytes, and should have %zu",
                         length, whole);
    }
    if (load_be32(file + AT_CHECKSUM) != checksum_of(file, length)) {
        return error_set(error, "the snapshot is damaged: its checksum is wrong");
    }
    return check_size(load_be32(file + AT_BODY_LENGTH), error);
}

static const char *read_body(const uint8_t *body, size_t length, Snapshot *snapshot)
{
    Codec codec = codec_reading(body, length);
    visit_body(&codec, snapshot);
    snapshot->cpu.clock.cycle_nanoseconds = MODELS[snapshot->config.model].cycle_nanoseconds;
    if (codec.bad_field != NULL) {
        return codec.bad_field;
    }
    /* With none, the clock could stand still. */
    if (snapshot->config.timing.storage_request == 0) {
        return "cost of a storage request";
    }
    return codec.left > 0 ? "length" : NULL;
}

bool snapshot_decode(const uint8_t *file, size_t length, Snapshot *snapshot, Error *error)
{
    if (!check_header(file, length, error)) {
        return false;
    }
    uLongf size = load_be32(file + AT_BODY_LENGTH);
    uint8_t *body = allocate(size + 1, 1);
    const char *bad_field =
        uncompress(body, &size, file + HEADER_SIZE, length - HEADER_SIZE) == Z_OK
            ? read_body(body, size, snapshot)
            : "packing";
    free(body);
    return bad_field == NULL ||
           error_set(error, "the snapshot is damaged: its field '%s' is wrong", bad_field);
}
