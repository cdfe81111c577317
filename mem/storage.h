/* Main storage and its keys. Addresses here are absolute.
 *
 * Anyone may look at `bytes` and `keys`. Every change goes through this file, because each byte
 * has marks that say who must hear of it: the interpreter if it has decoded the byte, the monitor
 * if it watches it, and whoever tracks changed blocks. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "mem/bytes.h"
#include "mem/error.h"

enum {
    ADDRESS_MASK = 0xFFFFFF,
    STORAGE_SMALLEST = 64 * 1024,
    STORAGE_LARGEST = 16 * 1024 * 1024,
    BLOCK_SIZE = 2048, /* what one key protects */
    BLOCK_COUNT = STORAGE_LARGEST / BLOCK_SIZE,
    KEY_READ_PROTECT = 0x08, /* a key byte is as ISK gives it: the key in F0, and this bit */
    /* A byte's marks lie this far above it, so that one pointer reaches both. The odd half page
     * keeps the two out of each other's host cache sets. */
    MARKS_DISTANCE = STORAGE_LARGEST + 6144,
};

typedef enum {
    ACCESS_READ = 1,
    ACCESS_WRITE = 2,
} Access;

typedef enum {
    MARK_WATCH_READ = ACCESS_READ,
    MARK_WATCH_WRITE = ACCESS_WRITE,
    MARK_DECODED = 0x04,
    MARK_UNCHANGED = 0x08, /* its block is as it was at storage_track_changes */
    MARK_TIMER = 0x10,
    MARK_BREAKPOINT = 0x20,
} Mark;

typedef struct {
    bool happened; /* whoever acts on it clears it */
    Access access;
    uint32_t address; /* the first watched byte that was touched */
} WatchHit;

typedef struct {
    uint32_t size;
    uint8_t *bytes;
    uint8_t keys[BLOCK_COUNT];

    /* The rest belongs to the host, and is no part of the machine's state. */
    uint32_t key_changes;
    uint32_t marks_end; /* no byte from here up has ever been marked */
    bool changed[BLOCK_COUNT];
    bool reads_watched;
    WatchHit watch_hit;
    void (*forget_decoded)(void *context, uint32_t address, uint32_t length);
    void *decoder;
} Storage;

/* Storage and keys start as zeros. */
bool storage_open(Storage *storage, uint32_t size, Error *error);
void storage_close(Storage *storage);

/* Whether these bytes exist, without wrapping round at 2^24. */
static inline bool storage_holds(const Storage *storage, uint32_t address, uint32_t length)
{
    return address <= storage->size && length <= storage->size - address;
}

/* Whether a PSW or CAW key, 0 to 15, opens these bytes, which must exist. */
bool storage_allows(const Storage *storage, uint8_t key, uint32_t address, uint32_t length,
                    Access access);
void storage_set_key(Storage *storage, uint32_t address, uint8_t key_byte);

/* References by the machine itself, which watchpoints see. The bytes must exist. */
void storage_read(Storage *storage, uint32_t address, void *bytes, uint32_t length);
void storage_write(Storage *storage, uint32_t address, const void *bytes, uint32_t length);
void storage_write_word(Storage *storage, uint32_t address, uint32_t word);

static inline uint8_t *storage_marks(const Storage *storage)
{
    return storage->bytes + MARKS_DISTANCE;
}

/* The rare part of storage_touch. */
void storage_heed_marks(Storage *storage, uint32_t address, uint32_t length, Access access);

/* Announces a reference that the caller is about to make through `bytes`. */
static inline void storage_touch(Storage *storage, uint32_t address, uint32_t length, Access access)
{
    if (access == ACCESS_READ ? storage->reads_watched
                              : length > 8 || load_be64(storage_marks(storage) + address) != 0) {
        storage_heed_marks(storage, address, length, access);
    }
}

static inline uint32_t storage_read_word(Storage *storage, uint32_t address)
{
    storage_touch(storage, address, 4, ACCESS_READ);
    return load_be32(storage->bytes + address);
}

/* A store by the operator or a loader, which watchpoints do not see. */
void storage_deposit(Storage *storage, uint32_t address, const void *bytes, uint32_t length);

/* `accesses` is a set of Access bits. */
void storage_watch(Storage *storage, uint32_t address, uint32_t length, unsigned accesses);
void storage_unwatch(Storage *storage, uint32_t address, uint32_t length);

/* Clears `changed`; from here on a store of any kind sets its block's entry. Only the first
 * store into a block costs anything. */
void storage_track_changes(Storage *storage);

void storage_mark(Storage *storage, uint32_t address, uint32_t length, unsigned marks);
void storage_unmark(Storage *storage, uint32_t address, uint32_t length, unsigned marks);
/* The union of the marks on these bytes. */
unsigned storage_marks_on(const Storage *storage, uint32_t address, uint32_t length);
