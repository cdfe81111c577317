/* The file is a 512-byte header and then a slot of 7,680 bytes for each track, in which eight bytes
 * of FF follow the last record. */
#include "devices/media/ckd.h"

#include <stdlib.h>
#include <unistd.h>

#include "devices/media/image_draft.h"
#include "mem/allocate.h"
#include "mem/bytes.h"

enum {
    HEADER_SIZE = 512,
    HEADER_HEADS = 8,
    HEADER_TRACK_SIZE = 12,
    HEADER_DEVICE_TYPE = 16,
    HEADER_FILE_NUMBER = 17,
    DEVICE_2314 = 0x14,
    MAGIC_SIZE = 8,
    CYLINDER_SIZE = CKD_HEADS * CKD_TRACK_IMAGE_SIZE,
    END_BYTE = 0xFF,

    /* The 2314's capacity formula. */
    RECORD_GAPS = 101,
    KEY_GAP = 45,
    TOLERANCE_NUMERATOR = 2137,
    TOLERANCE_DENOMINATOR = 2048,
    RECORD_ZERO_LENGTH = 8,
    RECORD_ZERO_SPACE = RECORD_GAPS + RECORD_ZERO_LENGTH,
};

static const char MAGIC[] = "CKD_P370";
static const char COMPRESSED_MAGIC[] = "CKD_C370";

uint64_t ckd_file_offset(const CkdTrack *track, size_t offset)
{
    return HEADER_SIZE + (uint64_t)track->cylinder * CYLINDER_SIZE +
           track->head * CKD_TRACK_IMAGE_SIZE + offset;
}

static CkdRecord record_of(const uint8_t *count, size_t offset)
{
    return (CkdRecord){
        .offset = offset, .key_length = count[5], .data_length = load_be16(count + 6)};
}

static size_t record_end(CkdRecord record)
{
    return (size_t)record.offset + CKD_COUNT_SIZE + record.key_length + record.data_length;
}

static size_t start_of(const CkdTrack *track, unsigned index)
{
    return index == 0 ? CKD_HOME_ADDRESS_SIZE : record_end(track->records[index - 1]);
}

/* Where a kill could leave a count half written, its first byte alone decides. */
static bool ends_track(const CkdTrack *track, size_t offset, const uint8_t *count)
{
    return image_write_is_atomic(ckd_file_offset(track, offset), CKD_COUNT_SIZE)
               ? load_be64(count) == UINT64_MAX
               : count[0] == END_BYTE;
}

const uint8_t *ckd_count(const CkdTrack *track, unsigned index)
{
    return track->bytes + track->records[index].offset;
}

const uint8_t *ckd_key(const CkdTrack *track, unsigned index)
{
    return ckd_count(track, index) + CKD_COUNT_SIZE;
}

const uint8_t *ckd_data(const CkdTrack *track, unsigned index)
{
    return ckd_key(track, index) + track->records[index].key_length;
}

static unsigned space_taken(CkdRecord record, bool last)
{
    const unsigned length = record.key_length + record.data_length;
    const unsigned key_gap = record.key_length > 0 ? KEY_GAP : 0;
    return last ? key_gap + length
                : RECORD_GAPS + key_gap + length * TOLERANCE_NUMERATOR / TOLERANCE_DENOMINATOR;
}

static unsigned space_from_home_address(const CkdTrack *track, unsigned index)
{
    unsigned space = 0;
    for (unsigned i = 0; i < index; i++) {
        space += space_taken(track->records[i], false);
    }
    return space;
}

unsigned ckd_space_before(const CkdTrack *track, unsigned index)
{
    const unsigned space = space_from_home_address(track, index);
    return space > RECORD_ZERO_SPACE ? space - RECORD_ZERO_SPACE : 0;
}

bool ckd_fits(const CkdTrack *track, unsigned index, const uint8_t count[CKD_COUNT_SIZE])
{
    const CkdRecord record = record_of(count, start_of(track, index));
    return !ends_track(track, record.offset, count) &&
           space_from_home_address(track, index) + space_taken(record, true) <=
               CKD_TRACK_CAPACITY + RECORD_ZERO_SPACE;
}

static bool find_records(CkdDisc *disc, Error *error)
{
    CkdTrack *track = &disc->track;
    size_t offset = CKD_HOME_ADDRESS_SIZE;
    for (track->record_count = 0; !ends_track(track, offset, track->bytes + offset);) {
        const CkdRecord record = record_of(track->bytes + offset, offset);
        if (record_end(record) + CKD_COUNT_SIZE > CKD_TRACK_IMAGE_SIZE) {
            track->record_count = 0;
            return image_file_damaged(&disc->file, ckd_file_offset(track, offset), error,
                                      "a record runs past the end of cylinder %u, head %u",
                                      track->cylinder, track->head);
        }
        track->records[track->record_count++] = record;
        offset = record_end(record);
    }
    disc->track_valid = true;
    disc->track_changes = disc->file.changes;
    return true;
}

bool ckd_seek(CkdDisc *disc, unsigned cylinder, unsigned head, Error *error)
{
    CkdTrack *track = &disc->track;
    if (cylinder >= disc->cylinders || head >= CKD_HEADS) {
        return error_set(error, "%s: there is no cylinder %u, head %u", disc->file.path, cylinder,
                         head);
    }
    if (disc->track_valid && disc->track_changes == disc->file.changes &&
        track->cylinder == cylinder && track->head == head) {
        return true;
    }
    disc->track_valid = false;
    track->cylinder = cylinder;
    track->head = head;
    track->record_count = 0;
    return image_file_read(&disc->file, ckd_file_offset(track, 0), track->bytes,
                           sizeof track->bytes, error) &&
           find_records(disc, error);
}

/* Writes to the file and to our copy of the track. */
static bool put(CkdDisc *disc, size_t offset, const uint8_t *bytes, size_t length, Error *error)
{
    disc->track_valid = false;
    if (!image_file_write(&disc->file, ckd_file_offset(&disc->track, offset), bytes, length,
                          error)) {
        return false;
    }
    memmove(disc->track.bytes + offset, bytes, length);
    return true;
}

bool ckd_erase(CkdDisc *disc, unsigned index, Error *error)
{
    const size_t start = start_of(&disc->track, index);
    const size_t end = start_of(&disc->track, disc->track.record_count) + CKD_COUNT_SIZE;
    uint8_t blank[CKD_TRACK_IMAGE_SIZE] = {0};
    memset(blank, END_BYTE, CKD_COUNT_SIZE);
    return put(disc, start, blank, end - start, error) && find_records(disc, error);
}

bool ckd_write_home_address(CkdDisc *disc, const uint8_t address[CKD_HOME_ADDRESS_SIZE],
                            Error *error)
{
    return ckd_erase(disc, 0, error) && put(disc, 0, address, CKD_HOME_ADDRESS_SIZE, error) &&
           find_records(disc, error);
}

static bool refuse_record(const CkdDisc *disc, Error *error)
{
    return error_set(error, "%s: the record does not fit on cylinder %u, head %u", disc->file.path,
                     disc->track.cylinder, disc->track.head);
}

/* The record goes in behind the end of the track, and becomes part of it only with its count. */
bool ckd_write_record(CkdDisc *disc, unsigned index, const uint8_t *record, Error *error)
{
    const CkdTrack *track = &disc->track;
    if (!ckd_fits(track, index, record)) {
        return refuse_record(disc, error);
    }
    const size_t start = start_of(track, index);
    const size_t length = record_end(record_of(record, 0));
    uint8_t bytes[CKD_TRACK_IMAGE_SIZE];
    memcpy(bytes, record, length);
    memset(bytes + length, END_BYTE, CKD_COUNT_SIZE);
    const size_t last =
        image_write_is_atomic(ckd_file_offset(track, start), CKD_COUNT_SIZE) ? CKD_COUNT_SIZE : 1;
    return (index == track->record_count || ckd_erase(disc, index, error)) &&
           put(disc, start + last, bytes + last, length + CKD_COUNT_SIZE - last, error) &&
           put(disc, start, bytes, last, error) && find_records(disc, error);
}

static void make_next_count(const CkdTrack *track, size_t key_length, size_t data_length,
                            uint8_t count[CKD_COUNT_SIZE])
{
    store_be32(count, track->cylinder << 16 | track->head);
    store_be32(count + 4, track->record_count << 24 | key_length << 16 | data_length);
}

bool ckd_has_room(const CkdTrack *track, size_t key_length, size_t data_length)
{
    uint8_t count[CKD_COUNT_SIZE];
    make_next_count(track, key_length, data_length, count);
    return key_length <= UINT8_MAX && data_length <= CKD_TRACK_CAPACITY &&
           ckd_fits(track, track->record_count, count);
}

bool ckd_append(CkdDisc *disc, const uint8_t *key, size_t key_length, const uint8_t *data,
                size_t data_length, Error *error)
{
    if (!ckd_has_room(&disc->track, key_length, data_length)) {
        return refuse_record(disc, error);
    }
    uint8_t count[CKD_COUNT_SIZE];
    make_next_count(&disc->track, key_length, data_length, count);
    ByteArray record = {0};
    bytes_append(&record, count, sizeof count);
    bytes_append(&record, key, key_length);
    bytes_append(&record, data, data_length);
    const bool written = ckd_write_record(disc, disc->track.record_count, record.items, error);
    free(record.items);
    return written;
}

static bool replace_tail(CkdDisc *disc, unsigned index, const uint8_t *bytes, size_t length,
                         Error *error)
{
    return put(disc, record_end(disc->track.records[index]) - length, bytes, length, error) &&
           find_records(disc, error);
}

bool ckd_write_key_and_data(CkdDisc *disc, unsigned index, const uint8_t *bytes, Error *error)
{
    const CkdRecord record = disc->track.records[index];
    return replace_tail(disc, index, bytes, record.key_length + record.data_length, error);
}

bool ckd_write_data(CkdDisc *disc, unsigned index, const uint8_t *bytes, Error *error)
{
    return replace_tail(disc, index, bytes, disc->track.records[index].data_length, error);
}

static void format_blank_track(uint8_t *slot, unsigned cylinder, unsigned head)
{
    uint8_t *count = slot + CKD_HOME_ADDRESS_SIZE;
    store_be32(slot + 1, cylinder << 16 | head);
    store_be32(count, cylinder << 16 | head);
    store_be32(count + 4, RECORD_ZERO_LENGTH);
    memset(count + CKD_COUNT_SIZE + RECORD_ZERO_LENGTH, END_BYTE, CKD_COUNT_SIZE);
}

bool ckd_initialise(ImageFile *file, unsigned cylinders, Error *error)
{
    uint8_t header[HEADER_SIZE] = {[HEADER_DEVICE_TYPE] = DEVICE_2314};
    memcpy(header, MAGIC, MAGIC_SIZE);
    store_le32(header + HEADER_HEADS, CKD_HEADS);
    store_le32(header + HEADER_TRACK_SIZE, CKD_TRACK_IMAGE_SIZE);
    bool written = image_file_write(file, 0, header, sizeof header, error);
    uint8_t *slots = allocate(CYLINDER_SIZE, 1);
    for (unsigned cylinder = 0; written && cylinder < cylinders; cylinder++) {
        for (unsigned head = 0; head < CKD_HEADS; head++) {
            format_blank_track(slots + head * CKD_TRACK_IMAGE_SIZE, cylinder, head);
        }
        written = image_file_write(file, file->size, slots, CYLINDER_SIZE, error);
    }
    free(slots);
    return written;
}

static bool begins_with(const ImageFile *file, const char *magic)
{
    uint8_t bytes[MAGIC_SIZE];
    Error ignored;
    return image_file_read(file, 0, bytes, sizeof bytes, &ignored) &&
           memcmp(bytes, magic, sizeof bytes) == 0;
}

bool ckd_recognise(const ImageFile *file)
{
    return begins_with(file, MAGIC) || begins_with(file, COMPRESSED_MAGIC);
}

static bool check_header(const ImageFile *file, Error *error)
{
    uint8_t header[HEADER_SIZE];
    if (begins_with(file, COMPRESSED_MAGIC)) {
        return error_set(error, "%s: the disc image is compressed; Hercules' dasdcopy expands it",
                         file->path);
    }
    if (!begins_with(file, MAGIC)) {
        return error_set(error, "%s: not a disc image: no %s at byte offset 0", file->path, MAGIC);
    }
    if (!image_file_read(file, 0, header, sizeof header, error)) {
        return false;
    }
    if (header[HEADER_DEVICE_TYPE] != DEVICE_2314 || header[HEADER_FILE_NUMBER] > 1) {
        return error_set(error,
                         "%s: not an image of a 2314: the device type at byte offset %d is %02X",
                         file->path, HEADER_DEVICE_TYPE, header[HEADER_DEVICE_TYPE]);
    }
    if (load_le32(header + HEADER_HEADS) != CKD_HEADS) {
        return image_file_damaged(file, HEADER_HEADS, error, "a 2314 has %d heads", CKD_HEADS);
    }
    return load_le32(header + HEADER_TRACK_SIZE) == CKD_TRACK_IMAGE_SIZE ||
           image_file_damaged(file, HEADER_TRACK_SIZE, error, "a 2314's track takes %d bytes",
                              CKD_TRACK_IMAGE_SIZE);
}

static bool count_cylinders(CkdDisc *disc, Error *error)
{
    const ImageFile *file = &disc->file;
    const uint64_t whole = (file->size - HEADER_SIZE) / CYLINDER_SIZE;
    if (file->size > HEADER_SIZE + CKD_CYLINDERS * CYLINDER_SIZE) {
        return image_file_damaged(file, HEADER_SIZE + CKD_CYLINDERS * CYLINDER_SIZE, error,
                                  "the file goes on beyond %d cylinders", CKD_CYLINDERS);
    }
    disc->cylinders = whole;
    return (whole > 0 && file->size == HEADER_SIZE + whole * CYLINDER_SIZE) ||
           image_file_damaged(file, file->size, error, "the file ends within cylinder %u",
                              disc->cylinders);
}

bool ckd_open_file(CkdDisc *disc, const ImageFile *file, Error *error)
{
    *disc = (CkdDisc){.file = *file};
    if (check_header(file, error) && count_cylinders(disc, error)) {
        return true;
    }
    ckd_close(disc);
    return false;
}

static bool create_blank(const char *path, Error *error)
{
    ImageDraft draft;
    return image_draft_begin(&draft, path, false, error) &&
           image_draft_end(&draft, ckd_initialise(&draft.file, CKD_CYLINDERS, error), error);
}

bool ckd_open(CkdDisc *disc, const char *path, ImageMode mode, Error *error)
{
    ImageFile file;
    disc->file = (ImageFile){0};
    if (mode == IMAGE_CREATE && access(path, F_OK) != 0 && !create_blank(path, error)) {
        return false;
    }
    return image_file_open(&file, path, mode, error) && ckd_open_file(disc, &file, error);
}

void ckd_close(CkdDisc *disc)
{
    image_file_close(&disc->file);
    disc->track_valid = false;
}
