/* A partitioned data set as IEBCOPY unloads it to tape. Its variable, spanned records are two that
 * describe the data set and the disc that it lay on, and then runs of that disc's records, each
 * behind its address. */
#pragma once

#include "devices/media/records.h"

enum {
    UNLOAD_EXTENT_LIMIT = 16
};

/* Is given the data of each record that the data set had, with its track and record number. */
typedef bool UnloadSink(void *context, uint32_t address, const uint8_t *data, size_t length,
                        Error *error);

typedef struct {
    uint16_t cylinder, head;
    uint16_t tracks;
} UnloadExtent;

typedef struct {
    Deblocker deblocker;
    uint64_t records;
    RecordFormat format; /* of the members */
    uint16_t heads;
    UnloadExtent extents[UNLOAD_EXTENT_LIMIT];
    UnloadSink *sink;
    void *context;
} Unload;

/* Whether a file that begins with this block is an unload. */
bool unload_recognise(const uint8_t *block, size_t length);

Unload unload_begin(UnloadSink *sink, void *context);
bool unload_take(Unload *unload, const uint8_t *block, size_t length, Error *error);
bool unload_finish(Unload *unload, Error *error);
