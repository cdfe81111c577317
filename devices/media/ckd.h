/* 8414 discs, as Hercules' uncompressed count-key-data images of an IBM 2314.
 *
 * A track is a home address and then records, record 0 first. A record is an 8-byte count (cylinder
 * 2, head 2, record 1, key length 1, data length 2), its key and its data, side by side.
 *
 * ckd_seek makes one track current, and the writes act on it. It costs nothing while that track is
 * already current and the file unchanged, so call it before each use and keep only numbers: the
 * cylinder, the head and a record's index. */
#pragma once

#include "devices/media/image_file.h"

enum {
    CKD_CYLINDERS = 203,
    CKD_HEADS = 20,
    CKD_TRACK_CAPACITY = 7294, /* the longest record without a key */
    CKD_TRACK_IMAGE_SIZE = 7680,
    CKD_HOME_ADDRESS_SIZE = 5, /* flag 1, cylinder 2, head 2 */
    CKD_COUNT_SIZE = 8,
    CKD_RECORD_LIMIT = CKD_TRACK_IMAGE_SIZE / CKD_COUNT_SIZE,
};

typedef struct {
    uint16_t offset; /* of its count in the track's `bytes` */
    uint16_t data_length;
    uint8_t key_length;
} CkdRecord;

typedef struct {
    unsigned cylinder;
    unsigned head;
    uint8_t bytes[CKD_TRACK_IMAGE_SIZE]; /* the home address comes first */
    unsigned record_count;               /* record 0 included */
    CkdRecord records[CKD_RECORD_LIMIT];
} CkdTrack;

typedef struct {
    ImageFile file;
    unsigned cylinders; /* an image may have fewer than a whole pack */
    CkdTrack track;
    bool track_valid;
    uint64_t track_changes; /* the file's count when the track was read */
} CkdDisc;

/* IMAGE_CREATE makes a whole blank pack of a missing file. */
bool ckd_open(CkdDisc *disc, const char *path, ImageMode mode, Error *error);
/* Takes over an open file, and closes it on failure. */
bool ckd_open_file(CkdDisc *disc, const ImageFile *file, Error *error);
void ckd_close(CkdDisc *disc);
/* Writes a blank pack into an empty file: each track has its home address and record 0. */
bool ckd_initialise(ImageFile *file, unsigned cylinders, Error *error);
bool ckd_recognise(const ImageFile *file);

/* False for a track that is damaged or does not exist. */
bool ckd_seek(CkdDisc *disc, unsigned cylinder, unsigned head, Error *error);

const uint8_t *ckd_count(const CkdTrack *track, unsigned index);
const uint8_t *ckd_key(const CkdTrack *track, unsigned index);
const uint8_t *ckd_data(const CkdTrack *track, unsigned index);

/* Where a byte of the track lies in the file. */
uint64_t ckd_file_offset(const CkdTrack *track, size_t offset);

/* How much of the track's capacity, gaps included, lies between a standard record 0 and the record
 * at `index`, which may be `record_count`. */
unsigned ckd_space_before(const CkdTrack *track, unsigned index);
/* Whether a record that begins with this count can be written at `index`. */
bool ckd_fits(const CkdTrack *track, unsigned index, const uint8_t count[CKD_COUNT_SIZE]);

/* These three erase the rest of the track. `index` is at most `record_count`, and `record` is a
 * count, key and data that fit. */
bool ckd_write_home_address(CkdDisc *disc, const uint8_t address[CKD_HOME_ADDRESS_SIZE],
                            Error *error);
bool ckd_write_record(CkdDisc *disc, unsigned index, const uint8_t *record, Error *error);
bool ckd_erase(CkdDisc *disc, unsigned index, Error *error);

/* Whether a record can follow the track's last, and a way to write it with the usual count. */
bool ckd_has_room(const CkdTrack *track, size_t key_length, size_t data_length);
bool ckd_append(CkdDisc *disc, const uint8_t *key, size_t key_length, const uint8_t *data,
                size_t data_length, Error *error);

/* These replace fields of a record that exists, at the lengths that it has. */
bool ckd_write_key_and_data(CkdDisc *disc, unsigned index, const uint8_t *bytes, Error *error);
bool ckd_write_data(CkdDisc *disc, unsigned index, const uint8_t *bytes, Error *error);
