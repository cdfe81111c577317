#include "devices/media/vtoc.h"

#include "mem/bytes.h"

enum {
    LABEL_RECORD = 3,
    LABEL_KEY_SIZE = 4,
    VOL1_TABLE_ADDRESS = 11,
    ADDRESS_SIZE = 5, /* cylinder, head and record */

    /* A data set control block, its key and data taken as one. */
    DSCB_SIZE = 140,
    DSCB_FORMAT = 44,
    DSCB_ORGANISATION = 82,
    DSCB_RECORD_FORMAT = 84,
    DSCB_BLOCK_SIZE = 86,
    DSCB_RECORD_LENGTH = 88,
    DSCB_EXTENTS = 105,
    DSCB_NEXT = 135,
    FORMAT_DATA_SET = 0xF1,
    FORMAT_MORE_EXTENTS = 0xF3,
    FORMAT_TABLE = 0xF4,
    MORE_EXTENTS_IN_KEY = 4,
    ORGANISATION_PARTITIONED = 0x02,
    EXTENT_SIZE = 10,
    EXTENT_USER_LABELS = 0x40,
};

static const uint8_t *dscb_at(const CkdTrack *track, unsigned index, uint8_t format)
{
    const CkdRecord record = track->records[index];
    const uint8_t *dscb = ckd_key(track, index);
    return record.key_length + record.data_length == DSCB_SIZE && dscb[DSCB_FORMAT] == format
               ? dscb
               : NULL;
}

/* NULL unless a block of that format lies at the address, which must not point into the track. */
static const uint8_t *find_dscb(CkdDisc *disc, const uint8_t *address, uint8_t format)
{
    Error ignored;
    const unsigned index = address[ADDRESS_SIZE - 1];
    return ckd_seek(disc, load_be16(address), load_be16(address + 2), &ignored) &&
                   index < disc->track.record_count
               ? dscb_at(&disc->track, index, format)
               : NULL;
}

static TrackRange range_of(const uint8_t *extent)
{
    return (TrackRange){load_be16(extent + 2) * CKD_HEADS + load_be16(extent + 4),
                        load_be16(extent + 6) * CKD_HEADS + load_be16(extent + 8)};
}

static void add_extents(DiscDataSet *data_set, const uint8_t *extent, const uint8_t *end)
{
    for (; extent < end; extent += EXTENT_SIZE) {
        if (extent[0] != 0 && extent[0] != EXTENT_USER_LABELS) {
            data_set->extents[data_set->extent_count++] = range_of(extent);
        }
    }
}

/* It may leave the disc on another track. */
static DiscDataSet read_data_set(CkdDisc *disc, const uint8_t *dscb)
{
    DiscDataSet data_set = {
        .label.format = {dscb[DSCB_RECORD_FORMAT], load_be16(dscb + DSCB_RECORD_LENGTH),
                         load_be16(dscb + DSCB_BLOCK_SIZE)},
        .partitioned = (dscb[DSCB_ORGANISATION] & ORGANISATION_PARTITIONED) != 0,
    };
    label_field_text(dscb, DATA_SET_NAME_SIZE, data_set.label.name);
    add_extents(&data_set, dscb + DSCB_EXTENTS, dscb + DSCB_NEXT);
    uint8_t next[ADDRESS_SIZE];
    memcpy(next, dscb + DSCB_NEXT, sizeof next);
    const uint8_t *more = find_dscb(disc, next, FORMAT_MORE_EXTENTS);
    if (more != NULL) {
        add_extents(&data_set, more + MORE_EXTENTS_IN_KEY, more + DSCB_FORMAT);
        add_extents(&data_set, more + DSCB_FORMAT + 1, more + DSCB_NEXT);
    }
    return data_set;
}

static bool read_table_track(CkdDisc *disc, unsigned track, Vtoc *vtoc, Error *error)
{
    for (unsigned index = 1; ckd_seek(disc, track / CKD_HEADS, track % CKD_HEADS, error); index++) {
        if (index >= disc->track.record_count) {
            return true;
        }
        const uint8_t *dscb = dscb_at(&disc->track, index, FORMAT_DATA_SET);
        if (dscb != NULL) {
            ARRAY_APPEND(&vtoc->data_sets, read_data_set(disc, dscb));
        }
    }
    return false;
}

static bool read_table(CkdDisc *disc, const uint8_t *label, Vtoc *vtoc, Error *error)
{
    uint8_t address[ADDRESS_SIZE];
    memcpy(address, label + VOL1_TABLE_ADDRESS, sizeof address);
    const uint8_t *first = find_dscb(disc, address, FORMAT_TABLE);
    if (first == NULL) {
        return true;
    }
    const TrackRange range = range_of(first + DSCB_EXTENTS);
    for (unsigned track = range.first; track <= range.last; track++) {
        if (!read_table_track(disc, track, vtoc, error)) {
            return false;
        }
    }
    return true;
}

bool vtoc_read(CkdDisc *disc, Vtoc *vtoc, Error *error)
{
    const CkdTrack *track = &disc->track;
    *vtoc = (Vtoc){0};
    if (!ckd_seek(disc, 0, 0, error)) {
        return false;
    }
    if (track->record_count > LABEL_RECORD) {
        label_read_volume(ckd_data(track, LABEL_RECORD), track->records[LABEL_RECORD].data_length,
                          &vtoc->volume);
    }
    return vtoc->volume.serial[0] == '\0' ||
           read_table(disc, ckd_data(track, LABEL_RECORD), vtoc, error);
}

static bool append_keyed(CkdDisc *disc, const char *name, const uint8_t *data, size_t length,
                         Error *error)
{
    uint8_t key[LABEL_KEY_SIZE];
    ebcdic_from_text(CODE_PAGE_037, name, key, sizeof key);
    return ckd_append(disc, key, sizeof key, data, length, error);
}

bool vtoc_write_label(CkdDisc *disc, const VolumeLabel *volume, Error *error)
{
    enum {
        IPL1_SIZE = 24,
        IPL2_SIZE = 144,
    };
    const uint8_t zeros[IPL2_SIZE] = {0};
    Label label = label_for_volume(volume);
    memset(label.bytes + VOL1_TABLE_ADDRESS, 0, ADDRESS_SIZE);
    return ckd_seek(disc, 0, 0, error) && append_keyed(disc, "IPL1", zeros, IPL1_SIZE, error) &&
           append_keyed(disc, "IPL2", zeros, IPL2_SIZE, error) &&
           append_keyed(disc, "VOL1", label.bytes, LABEL_SIZE, error);
}
