/* What a snapshot holds, to and from the bytes of its file. */
#pragma once

#include "devices/io.h"
#include "frontend/machine/runtime.h"
#include "frontend/monitor/past/journal.h"
#include "mem/ebcdic.h"

enum {
    SNAPSHOT_VERSION = 1,
    SNAPSHOT_SIZE_LIMIT = 384 << 20, /* bytes, packed or not */
    SNAPSHOT_DECK_LIMIT = 64,
};

typedef struct {
    ByteArray path; /* for messages alone: a snapshot opens no file */
    Fingerprint fingerprint;
} SavedMedium;

/* It is large: keep it on the heap. */
typedef struct {
    CpuConfig config;
    CodePage code_page;
    CpuState cpu;
    IoState io;
    ByteArray storage;
    uint8_t keys[BLOCK_COUNT];

    bool supervised;
    Runtime runtime;
    ByteArray program_name;
    ByteArray program; /* as an ELF file, for its symbols and source; empty if there is none */

    uint64_t journal_position;
    SavedMedium media[UNIT_COUNT]; /* tapes and discs */
    uint32_t cards_checksum;       /* of those that have been read */
    size_t deck_count;             /* 0 unless the reader's cards all came from ordinary files */
    ByteArray decks[SNAPSHOT_DECK_LIMIT];
} Snapshot;

void snapshot_free(Snapshot *snapshot);

/* Fills an empty `file`. */
bool snapshot_encode(Snapshot *snapshot, ByteArray *file, Error *error);
/* Fills a zeroed Snapshot. The error gives the cause without the place. */
bool snapshot_decode(const uint8_t *file, size_t length, Snapshot *snapshot, Error *error);
