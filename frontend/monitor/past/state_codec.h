/* The state of the processor and the channels as bytes, field by field, so that nothing depends on
 * the layout of a struct. Checkpoints and snapshots both hold it so.
 *
 * One walk serves both ways. A Codec that writes gives each value back as it was; one that reads
 * gives the next value in its bytes. */
#pragma once

#include "cpu/cpu.h"
#include "devices/state.h"
#include "mem/allocate.h"

typedef struct {
    ByteArray *output; /* NULL when reading */
    const uint8_t *input;
    size_t left;
    const char *bad_field; /* the first that was missing or out of range, and so read as zeros */
} Codec;

Codec codec_writing(ByteArray *output);
Codec codec_reading(const uint8_t *bytes, size_t length);

uint64_t codec_number(Codec *codec, const char *name, uint64_t value, uint64_t largest);
void codec_bytes(Codec *codec, const char *name, uint8_t *bytes, size_t length);
/* A length and that many bytes. Reading fills an array that was empty. */
void codec_array(Codec *codec, const char *name, ByteArray *array);

#define CODEC_FIELD(codec, name, field, largest) \
    ((field) = (typeof(field))codec_number(codec, name, field, largest))

/* The length of a cycle belongs to the model, and is left alone. */
void codec_state(Codec *codec, CpuState *cpu, IoState *io);
