#include "mem/storage.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

#include "mem/bytes.h"

/* Wide host loads may overrun either end of an operand, so both ends have a margin. The host
 * gives memory only to the pages that are used. */
enum {
    MARGIN = 4096,
    MAPPING_SIZE = MARGIN + MARKS_DISTANCE + STORAGE_LARGEST + MARGIN,
};

bool storage_open(Storage *storage, uint32_t size, Error *error)
{
    if (size < STORAGE_SMALLEST || size > STORAGE_LARGEST || size % BLOCK_SIZE != 0) {
        return error_set(error, "storage must be 64K to 16M, in steps of 2K");
    }
    uint8_t *mapping =
        mmap(NULL, MAPPING_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) {
        return error_set(error, "no host memory for storage: %s", strerror(errno));
    }
    *storage = (Storage){.size = size, .bytes = mapping + MARGIN};
    memset(storage->changed, true, size / BLOCK_SIZE);
    return true;
}

void storage_close(Storage *storage)
{
    if (storage->bytes != NULL) {
        munmap(storage->bytes - MARGIN, MAPPING_SIZE);
        storage->bytes = NULL;
    }
}

bool storage_allows(const Storage *storage, uint8_t key, uint32_t address, uint32_t length,
                    Access access)
{
    if (key == 0 || length == 0) {
        return true;
    }
    for (uint32_t block = address / BLOCK_SIZE; block <= (address + length - 1) / BLOCK_SIZE;
         block++) {
        const uint8_t lock = storage->keys[block];
        if (lock >> 4 != key && ((access & ACCESS_WRITE) || (lock & KEY_READ_PROTECT))) {
            return false;
        }
    }
    return true;
}

void storage_set_key(Storage *storage, uint32_t address, uint8_t key_byte)
{
    uint8_t *lock = &storage->keys[address / BLOCK_SIZE];
    key_byte &= 0xF0 | KEY_READ_PROTECT;
    if (*lock == key_byte) {
        return;
    }
    /* Decoded branches take it on trust that an open block stays open. */
    if ((key_byte & ~*lock & KEY_READ_PROTECT) && storage->forget_decoded != NULL) {
        storage->forget_decoded(storage->decoder, 0, storage->size);
    }
    *lock = key_byte;
    storage->key_changes++;
}

void storage_mark(Storage *storage, uint32_t address, uint32_t length, unsigned marks)
{
    uint8_t *mark = storage_marks(storage) + address;
    const uint64_t wide = marks * UINT64_C(0x0101010101010101);
    if (address + length > storage->marks_end) {
        storage->marks_end = address + length;
    }
    for (; length >= 8; mark += 8, length -= 8) {
        store_be64(mark, load_be64(mark) | wide);
    }
    for (; length > 0; mark++, length--) {
        *mark |= marks;
    }
}

void storage_unmark(Storage *storage, uint32_t address, uint32_t length, unsigned marks)
{
    uint8_t *mark = storage_marks(storage) + address;
    const uint64_t wide = marks * UINT64_C(0x0101010101010101);
    for (; length >= 8; mark += 8, length -= 8) {
        store_be64(mark, load_be64(mark) & ~wide);
    }
    for (; length > 0; mark++, length--) {
        *mark &= ~marks;
    }
}

unsigned storage_marks_on(const Storage *storage, uint32_t address, uint32_t length)
{
    const uint8_t *mark = storage_marks(storage) + address;
    uint64_t found = 0;
    for (; length >= 8; mark += 8, length -= 8) {
        found |= load_be64(mark);
    }
    for (; length > 0; mark++, length--) {
        found |= *mark;
    }
    found |= found >> 32;
    found |= found >> 16;
    return (found | found >> 8) & 0xFF;
}

static void note_watch_hit(Storage *storage, uint32_t address, Access access)
{
    if (storage->watch_hit.happened) {
        return;
    }
    while (!(storage_marks(storage)[address] & access)) {
        address++;
    }
    storage->watch_hit = (WatchHit){.happened = true, .access = access, .address = address};
}

static void announce_store(Storage *storage, uint32_t address, uint32_t length, unsigned marks)
{
    if (marks & MARK_DECODED) {
        storage->forget_decoded(storage->decoder, address, length);
    }
    if (!(marks & MARK_UNCHANGED)) {
        return;
    }
    for (uint32_t block = address / BLOCK_SIZE; block <= (address + length - 1) / BLOCK_SIZE;
         block++) {
        if (!storage->changed[block]) {
            storage->changed[block] = true;
            storage_unmark(storage, block * BLOCK_SIZE, BLOCK_SIZE, MARK_UNCHANGED);
        }
    }
}

void storage_heed_marks(Storage *storage, uint32_t address, uint32_t length, Access access)
{
    const unsigned marks = storage_marks_on(storage, address, length);
    if (marks & access) {
        note_watch_hit(storage, address,
                       marks & access & ACCESS_WRITE ? ACCESS_WRITE : ACCESS_READ);
    }
    if (access & ACCESS_WRITE) {
        announce_store(storage, address, length, marks);
    }
}

void storage_read(Storage *storage, uint32_t address, void *bytes, uint32_t length)
{
    storage_touch(storage, address, length, ACCESS_READ);
    memcpy(bytes, storage->bytes + address, length);
}

void storage_write(Storage *storage, uint32_t address, const void *bytes, uint32_t length)
{
    storage_touch(storage, address, length, ACCESS_WRITE);
    memmove(storage->bytes + address, bytes, length);
}

void storage_write_word(Storage *storage, uint32_t address, uint32_t word)
{
    storage_touch(storage, address, 4, ACCESS_WRITE);
    store_be32(storage->bytes + address, word);
}

void storage_deposit(Storage *storage, uint32_t address, const void *bytes, uint32_t length)
{
    if (length > 0) {
        announce_store(storage, address, length, storage_marks_on(storage, address, length));
        memmove(storage->bytes + address, bytes, length);
    }
}

void storage_watch(Storage *storage, uint32_t address, uint32_t length, unsigned accesses)
{
    storage_mark(storage, address, length, accesses & (MARK_WATCH_READ | MARK_WATCH_WRITE));
    storage->reads_watched |= (accesses & ACCESS_READ) != 0;
}

void storage_unwatch(Storage *storage, uint32_t address, uint32_t length)
{
    storage_unmark(storage, address, length, MARK_WATCH_READ | MARK_WATCH_WRITE);
    if (storage->reads_watched) {
        storage->reads_watched = storage_marks_on(storage, 0, storage->size) & MARK_WATCH_READ;
    }
}

void storage_track_changes(Storage *storage)
{
    for (uint32_t block = 0; block < storage->size / BLOCK_SIZE; block++) {
        if (storage->changed[block]) {
            storage->changed[block] = false;
            storage_mark(storage, block * BLOCK_SIZE, BLOCK_SIZE, MARK_UNCHANGED);
        }
    }
}
