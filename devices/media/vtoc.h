/* A disc's label, in record 3 of its first track, and the table of contents to which it points. */
#pragma once

#include "devices/media/ckd.h"
#include "devices/media/labels.h"

enum {
    VTOC_EXTENT_LIMIT = 16
};

/* Tracks are numbered through the whole pack. */
typedef struct {
    unsigned first, last;
} TrackRange;

typedef struct {
    DataSetLabel label;
    bool partitioned;
    unsigned extent_count;
    TrackRange extents[VTOC_EXTENT_LIMIT];
} DiscDataSet;

typedef struct {
    VolumeLabel volume;
    ARRAY(DiscDataSet) data_sets; /* none if there is no table */
} Vtoc;

/* The caller frees `data_sets.items` either way. */
bool vtoc_read(CkdDisc *disc, Vtoc *vtoc, Error *error);
/* Writes the label behind two empty initial-load records. It points to no table. */
bool vtoc_write_label(CkdDisc *disc, const VolumeLabel *volume, Error *error);
