#include "frontend/monitor/past/journal.h"

#include <stdlib.h>
#include <zlib.h>

#include "mem/allocate.h"

enum {
    CHUNK = 64 * 1024
};

/* It lies on top of the `length` old bytes that belong at `offset`. */
typedef struct {
    uint64_t unit;
    uint64_t old_size;
    uint64_t offset, length;
} Entry;

/* An image, or a scratch file that stands in for one. */
typedef struct {
    ImageFile *image;
    ScratchFile *scratch;
    uint64_t offset;
} Place;

static bool read_at(Place place, uint64_t at, void *bytes, size_t length, Error *error)
{
    at += place.offset;
    return place.image != NULL ? image_file_read(place.image, at, bytes, length, error)
                               : scratch_read(place.scratch, at, bytes, length, error);
}

static bool write_at(Place place, uint64_t at, const void *bytes, size_t length, Error *error)
{
    at += place.offset;
    return place.image != NULL ? image_file_write(place.image, at, bytes, length, error)
                               : scratch_write(place.scratch, at, bytes, length, error);
}

static bool copy(Place to, Place from, uint64_t length, Error *error)
{
    uint8_t bytes[CHUNK];
    for (uint64_t at = 0; at < length; at += CHUNK) {
        const size_t part = length - at < CHUNK ? length - at : CHUNK;
        if (!read_at(from, at, bytes, part, error) || !write_at(to, at, bytes, part, error)) {
            return false;
        }
    }
    return true;
}

static void empty(Journal *journal)
{
    scratch_close(&journal->file);
    journal->size = 0;
    journal->oldest = journal->position;
}

static bool push(Journal *journal, const Entry *entry, Error *error)
{
    const Place top = {.scratch = &journal->file, .offset = journal->size};
    const Place old = {.image = journal->images[entry->unit], .offset = entry->offset};
    if (!copy(top, old, entry->length, error) ||
        !write_at(top, entry->length, entry, sizeof *entry, error)) {
        return false;
    }
    journal->size += entry->length + sizeof *entry;
    return true;
}

/* Never refuses: the guest's write matters more than the way back. */
static bool record_change(void *observer, ImageFile *image, uint64_t offset, uint64_t length,
                          Error *error)
{
    (void)error;
    Journal *journal = observer;
    const uint64_t existing = offset < image->size ? image->size - offset : 0;
    Entry entry = {0, image->size, offset, length < existing ? length : existing};
    while (journal->images[entry.unit] != image) {
        entry.unit++;
    }
    journal->position++;
    if (!push(journal, &entry, &journal->failure)) {
        journal->failed = true;
        empty(journal);
    }
    return true;
}

void journal_observe(Journal *journal, unsigned unit, ImageFile *image)
{
    empty(journal);
    journal->images[unit] = image;
    if (image != NULL) {
        image->before_change = record_change;
        image->observer = journal;
    }
}

void journal_close(Journal *journal)
{
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        if (journal->images[unit] != NULL) {
            journal->images[unit]->before_change = NULL;
        }
    }
    scratch_close(&journal->file);
}

void journal_renumber(Journal *journal, uint64_t position)
{
    const uint64_t held = journal->position - journal->oldest;
    journal->position = position;
    journal->oldest = position > held ? position - held : 0;
}

/* Reads the entry that ends at `top`, and lowers that to its old bytes. */
static bool read_entry(const Journal *journal, uint64_t *top, Entry *entry, Error *error)
{
    if (!scratch_read(&journal->file, *top - sizeof *entry, entry, sizeof *entry, error)) {
        return false;
    }
    *top -= sizeof *entry + entry->length;
    return true;
}

static bool undo_last(Journal *journal, Error *error)
{
    Place old = {.scratch = &journal->file, .offset = journal->size};
    Entry entry;
    if (!read_entry(journal, &old.offset, &entry, error)) {
        return false;
    }
    ImageFile *image = journal->images[entry.unit];
    image->before_change = NULL;
    const bool undone =
        copy((Place){.image = image, .offset = entry.offset}, old, entry.length, error) &&
        (image->size == entry.old_size || image_file_truncate(image, entry.old_size, error));
    image->before_change = record_change;
    if (undone) {
        journal->size = old.offset;
        journal->position--;
    }
    return undone;
}

bool journal_wind_back(Journal *journal, uint64_t position, Error *error)
{
    while (journal->position > position) {
        if (!undo_last(journal, error)) {
            return false;
        }
    }
    return true;
}

static bool wind_back_copy(const Journal *journal, unsigned unit, uint64_t position,
                           ScratchFile *image, uint64_t *size, Error *error)
{
    ScratchFile entries = journal->file;
    Place old = {.scratch = &entries, .offset = journal->size};
    for (uint64_t at = journal->position; at > position; at--) {
        Entry entry;
        if (!read_entry(journal, &old.offset, &entry, error)) {
            return false;
        }
        if (entry.unit == unit) {
            *size = entry.old_size;
            if (!copy((Place){.scratch = image, .offset = entry.offset}, old, entry.length,
                      error)) {
                return false;
            }
        }
    }
    return true;
}

static bool sum(Place place, Fingerprint *fingerprint, Error *error)
{
    uint8_t bytes[CHUNK];
    for (uint64_t at = 0; at < fingerprint->size; at += CHUNK) {
        const size_t part = fingerprint->size - at < CHUNK ? fingerprint->size - at : CHUNK;
        if (!read_at(place, at, bytes, part, error)) {
            return false;
        }
        fingerprint->checksum = (uint32_t)crc32_z(fingerprint->checksum, bytes, part);
    }
    return true;
}

bool journal_fingerprint(const Journal *journal, unsigned unit, uint64_t position,
                         Fingerprint *fingerprint, Error *error)
{
    ImageFile *image = journal->images[unit];
    *fingerprint = (Fingerprint){.size = image->size};
    if (position == journal->position || !image->writable) {
        return image_file_checksum(image, &fingerprint->checksum, error);
    }
    ScratchFile scratch = {0};
    const Place stand_in = {.scratch = &scratch};
    const bool done =
        copy(stand_in, (Place){.image = image}, image->size, error) &&
        wind_back_copy(journal, unit, position, &scratch, &fingerprint->size, error) &&
        sum(stand_in, fingerprint, error);
    scratch_close(&scratch);
    return done;
}
