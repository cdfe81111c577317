/* IBM standard labels: 80-byte EBCDIC records that name a volume and the data sets on it. */
#pragma once

#include "devices/media/records.h"
#include "mem/ebcdic.h"

enum {
    LABEL_SIZE = 80,
    LABEL_SERIAL_SIZE = 6,
    LABEL_OWNER_SIZE = 10,
    LABEL_NAME_SIZE = 17,
    DATA_SET_NAME_SIZE = 44,
};

typedef struct {
    char serial[EBCDIC_TEXT_SIZE(LABEL_SERIAL_SIZE)]; /* empty if there is no label */
    char owner[EBCDIC_TEXT_SIZE(LABEL_OWNER_SIZE)];
} VolumeLabel;

typedef struct {
    char name[EBCDIC_TEXT_SIZE(DATA_SET_NAME_SIZE)]; /* empty if there is no label */
    RecordFormat format;
} DataSetLabel;

typedef struct {
    uint8_t bytes[LABEL_SIZE];
} Label;

/* A name from a label or a directory, as text without its trailing blanks. */
void label_field_text(const uint8_t *field, size_t width, char *text);

/* Whether it is one with which a group of tape labels can begin. */
bool label_begins_group(const uint8_t *block, size_t length);

/* These leave alone what the label does not give. */
void label_read_volume(const uint8_t *block, size_t length, VolumeLabel *volume);
void label_read_header(const uint8_t *block, size_t length, DataSetLabel *data_set);

Label label_for_volume(const VolumeLabel *volume);
/* The HDR1 of a tape that holds no data set. */
Label label_for_empty_tape(void);
/* `group` is "HDR" or "EOF". The first data set has the sequence number 1. */
Label label_first_of(const char *group, const VolumeLabel *volume, const DataSetLabel *data_set,
                     unsigned sequence, uint64_t blocks);
Label label_second_of(const char *group, RecordFormat format);
