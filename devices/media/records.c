#include "devices/media/records.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "devices/media/deck.h"
#include "mem/bytes.h"

enum {
    DESCRIPTOR_SIZE = 4,
    SEGMENT_NOT_LAST = 0x01,
};

RecordFormatName record_format_name(RecordFormat format)
{
    RecordFormatName name = {""};
    if ((format.bits & RECORDS_KIND) != RECORDS_UNKNOWN) {
        snprintf(name.text, sizeof name.text, "%c%s%s %" PRIu32 "/%" PRIu32,
                 " VFU"[format.bits >> 6], (format.bits & RECORDS_BLOCKED) != 0 ? "B" : "",
                 (format.bits & RECORDS_SPANNED) != 0 ? "S" : "", format.record_length,
                 format.block_size);
    }
    return name;
}

static bool take_segment(ByteArray *spanned, const uint8_t *segment, RecordSink *sink,
                         void *context, Error *error)
{
    bytes_append(spanned, segment + DESCRIPTOR_SIZE, load_be16(segment) - DESCRIPTOR_SIZE);
    const size_t length = spanned->count;
    if (length > RECORD_LIMIT) {
        return error_set(error, "a record is beyond the limit on record length, %d bytes",
                         RECORD_LIMIT);
    }
    if ((segment[2] & SEGMENT_NOT_LAST) != 0) {
        return true;
    }
    spanned->count = 0;
    return sink(context, spanned->items, length, error);
}

static bool take_variable(Deblocker *deblocker, const uint8_t *block, size_t length,
                          RecordSink *sink, void *context, Error *error)
{
    /* A short block may have been padded. */
    const size_t end = length < DESCRIPTOR_SIZE ? 0 : load_be16(block);
    if (end < DESCRIPTOR_SIZE || end > length) {
        return error_set(error, "a block of %zu bytes has a descriptor that says %zu", length, end);
    }
    for (size_t at = DESCRIPTOR_SIZE; at < end; at += load_be16(block + at)) {
        const size_t size = end - at < DESCRIPTOR_SIZE ? 0 : load_be16(block + at);
        if (size < DESCRIPTOR_SIZE || size > end - at) {
            return error_set(error, "the record at byte %zu of a block does not fit in it", at);
        }
        if (!take_segment(&deblocker->spanned, block + at, sink, context, error)) {
            return false;
        }
    }
    return true;
}

bool deblocker_take(Deblocker *deblocker, const uint8_t *block, size_t length, RecordSink *sink,
                    void *context, Error *error)
{
    const RecordFormat format = deblocker->format;
    const unsigned kind = format.bits & RECORDS_KIND;
    if (kind == RECORDS_VARIABLE) {
        return take_variable(deblocker, block, length, sink, context, error);
    }
    size_t size = length;
    if (kind == RECORDS_FIXED && format.record_length > 0) {
        size = format.record_length;
    } else if (kind == RECORDS_UNKNOWN && length % DECK_CARD_SIZE == 0) {
        size = DECK_CARD_SIZE;
    }
    for (size_t at = 0; at < length; at += size) {
        if (!sink(context, block + at, length - at < size ? length - at : size, error)) {
            return false;
        }
    }
    return true;
}

bool deblocker_finish(Deblocker *deblocker, Error *error)
{
    const bool finished = deblocker->spanned.count == 0;
    free(deblocker->spanned.items);
    deblocker->spanned = (ByteArray){0};
    return finished || error_set(error, "the last record lacks its end");
}
