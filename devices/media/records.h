/* OS/360's record formats: how a data set's blocks divide into records. */
#pragma once

#include <stdint.h>

#include "mem/allocate.h"
#include "mem/error.h"

enum {
    RECORD_LIMIT = 1024 * 1024 /* "record length" */
};

/* The bits of RECFM. */
enum {
    RECORDS_UNKNOWN = 0x00,
    RECORDS_VARIABLE = 0x40,
    RECORDS_FIXED = 0x80,
    RECORDS_UNDEFINED = 0xC0,
    RECORDS_KIND = 0xC0,
    RECORDS_BLOCKED = 0x10,
    RECORDS_SPANNED = 0x08,
};

typedef struct {
    uint8_t bits;
    uint32_t record_length;
    uint32_t block_size;
} RecordFormat;

typedef struct {
    char text[32];
} RecordFormatName;

/* As in "FB 80/800"; empty if the format is unknown. */
RecordFormatName record_format_name(RecordFormat format);

typedef bool RecordSink(void *context, const uint8_t *bytes, size_t length, Error *error);

typedef struct {
    RecordFormat format; /* if it is unknown, a block that is whole cards is taken as cards */
    ByteArray spanned;   /* the segments so far of a record that goes on in the next block */
} Deblocker;

/* Hands on each record that the block completes. */
bool deblocker_take(Deblocker *deblocker, const uint8_t *block, size_t length, RecordSink *sink,
                    void *context, Error *error);
/* Ends it. False if a record was left unfinished. */
bool deblocker_finish(Deblocker *deblocker, Error *error);
