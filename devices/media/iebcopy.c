#include "devices/media/iebcopy.h"

#include "mem/bytes.h"

enum {
    DESCRIPTORS_SIZE = 8,
    IDENTIFIER = 0xCA6D0F,

    FIRST_IDENTIFIER = 1,
    FIRST_BLOCK_SIZE = 6,
    FIRST_RECORD_LENGTH = 8,
    FIRST_RECORD_FORMAT = 10,
    FIRST_HEADS = 26,
    FIRST_SIZE = 28,

    SECOND_EXTENTS = 16,
    EXTENT_SIZE = 16,
    EXTENT_START = 6,
    EXTENT_TRACKS = 14,
    SECOND_SIZE = SECOND_EXTENTS + UNLOAD_EXTENT_LIMIT * EXTENT_SIZE,

    HEADER_EXTENT = 1,
    HEADER_CYLINDER = 4,
    HEADER_HEAD = 6,
    HEADER_RECORD = 8,
    HEADER_KEY_LENGTH = 9,
    HEADER_DATA_LENGTH = 10,
    HEADER_SIZE = 12,
};

bool unload_recognise(const uint8_t *block, size_t length)
{
    return length >= DESCRIPTORS_SIZE + FIRST_SIZE && load_be16(block) == length &&
           load_be24(block + DESCRIPTORS_SIZE + FIRST_IDENTIFIER) == IDENTIFIER;
}

Unload unload_begin(UnloadSink *sink, void *context)
{
    return (Unload){.deblocker.format.bits = RECORDS_VARIABLE, .sink = sink, .context = context};
}

static void read_description(Unload *unload, const uint8_t *record)
{
    unload->format =
        (RecordFormat){record[FIRST_RECORD_FORMAT], load_be16(record + FIRST_RECORD_LENGTH),
                       load_be16(record + FIRST_BLOCK_SIZE)};
    unload->heads = load_be16(record + FIRST_HEADS);
}

static void read_extents(Unload *unload, const uint8_t *record)
{
    for (size_t i = 0; i < UNLOAD_EXTENT_LIMIT; i++) {
        const uint8_t *extent = record + SECOND_EXTENTS + i * EXTENT_SIZE;
        unload->extents[i] =
            (UnloadExtent){load_be16(extent + EXTENT_START), load_be16(extent + EXTENT_START + 2),
                           load_be16(extent + EXTENT_TRACKS)};
    }
}

/* A header has an address on the disc, where the directory has one within the data set. */
static uint32_t relative_address(const Unload *unload, const uint8_t *header)
{
    const unsigned number = header[HEADER_EXTENT] % UNLOAD_EXTENT_LIMIT;
    const UnloadExtent *extent = &unload->extents[number];
    uint32_t track =
        (uint32_t)(load_be16(header + HEADER_CYLINDER) - extent->cylinder) * unload->heads +
        load_be16(header + HEADER_HEAD) - extent->head;
    for (unsigned i = 0; i < number; i++) {
        track += unload->extents[i].tracks;
    }
    return track << 8 | header[HEADER_RECORD];
}

static bool read_disc_records(Unload *unload, const uint8_t *bytes, size_t length, Error *error)
{
    for (size_t at = 0; at < length;) {
        const uint8_t *header = bytes + at;
        const bool has_header = length - at >= HEADER_SIZE;
        const size_t data_length = has_header ? load_be16(header + HEADER_DATA_LENGTH) : 0;
        at += HEADER_SIZE + (has_header ? header[HEADER_KEY_LENGTH] : 0) + data_length;
        if (at > length) {
            return error_set(error, "a record of an IEBCOPY unload runs past its block");
        }
        if (!unload->sink(unload->context, relative_address(unload, header),
                          bytes + at - data_length, data_length, error)) {
            return false;
        }
    }
    return true;
}

static bool take_record(void *context, const uint8_t *bytes, size_t length, Error *error)
{
    Unload *unload = context;
    const uint64_t number = unload->records++;
    if (number > 1) {
        return read_disc_records(unload, bytes, length, error);
    }
    if (length < (number == 0 ? FIRST_SIZE : SECOND_SIZE)) {
        return error_set(error, "a control record of an IEBCOPY unload is too short");
    }
    (number == 0 ? read_description : read_extents)(unload, bytes);
    return true;
}

bool unload_take(Unload *unload, const uint8_t *block, size_t length, Error *error)
{
    return deblocker_take(&unload->deblocker, block, length, take_record, unload, error);
}

bool unload_finish(Unload *unload, Error *error)
{
    return deblocker_finish(&unload->deblocker, error);
}
