#include "frontend/monitor/past/input_log.h"

#include <string.h>

#include "devices/media/deck.h"
#include "devices/state.h"

typedef struct {
    uint64_t arrival; /* the cycle at which the device first got it */
    HostResult result;
    bool column_image;
    uint32_t length;
    uint8_t data[UNIT_RECORD_SIZE];
} Record;

void input_log_restart(InputLog *log, uint64_t first)
{
    scratch_close(&log->file);
    *log = (InputLog){.first = first, .end = first};
}

/* A card needs far less room than a console line may. */
static size_t record_size(const HostRequest *request)
{
    return request->operation == HOST_READ_CARD ? offsetof(Record, data) + DECK_IMAGE_SIZE
                                                : sizeof(Record);
}

static uint64_t place_of(const InputLog *log, const HostRequest *request)
{
    return (request->records - log->first) * record_size(request);
}

static void keep(InputLog *log, const HostRequest *request, const Record *record)
{
    if (!scratch_write(&log->file, place_of(log, request), record, record_size(request),
                       &log->failure)) {
        log->failed = true;
        log->first = log->end;
    }
}

static HostResult read_anew(InputLog *log, Host host, HostRequest *request, uint64_t now)
{
    Record record;
    memset(&record, 0, record_size(request));
    record.result = host.serve(host.context, request);
    log->waiting = record.result == HOST_WAITING;
    if (log->waiting) {
        return HOST_WAITING;
    }
    record.arrival = now;
    record.column_image = request->column_image;
    if (record.result == HOST_DONE || record.result == HOST_BAD_RECORD) {
        record.length = request->length;
        memcpy(record.data, request->data, request->length);
    }
    if (request->records != log->end) {
        log->first = request->records;
    }
    log->end = request->records + 1;
    keep(log, request, &record);
    return record.result;
}

/* An altered program may read a card in the other mode. */
static void change_mode(Record *record)
{
    Card card = {.is_image = record->column_image};
    memcpy(card.bytes, record->data, sizeof card.bytes);
    if (card.is_image) {
        record->result = card_to_ebcdic(&card, record->data) ? record->result : HOST_BAD_RECORD;
        record->length = DECK_CARD_SIZE;
    } else {
        card_to_image(&card, record->data);
        record->length = DECK_IMAGE_SIZE;
    }
}

static HostResult deliver(Record *record, HostRequest *request)
{
    if (record->length > 0 && record->column_image != request->column_image) {
        change_mode(record);
    }
    request->length = record->length < request->length ? record->length : request->length;
    memcpy(request->data, record->data, request->length);
    return record->result;
}

HostResult input_log_serve(InputLog *log, Host host, HostRequest *request, uint64_t now,
                           bool replaying)
{
    if (request->records < log->first || request->records >= log->end) {
        return replaying ? HOST_WAITING : read_anew(log, host, request, now);
    }
    Record record;
    if (!scratch_read(&log->file, place_of(log, request), &record, record_size(request),
                      &log->failure)) {
        log->failed = true;
        return HOST_DAMAGED;
    }
    if (now < record.arrival) {
        if (replaying) {
            return HOST_WAITING;
        }
        record.arrival = now; /* the later time belonged to a future that has been discarded */
        keep(log, request, &record);
    }
    return deliver(&record, request);
}
