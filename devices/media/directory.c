#include "devices/media/directory.h"

#include "mem/bytes.h"

enum {
    USED_FIELD_SIZE = 2,
    ENTRY_SIZE = 12, /* name, address and flags, before the user's data */
    FLAG_ALIAS = 0x80,
    USER_HALF_WORDS = 0x1F,
};

static int compare_entries(const void *left, const void *right)
{
    const DirectoryEntry *a = left;
    const DirectoryEntry *b = right;
    if (a->address != b->address) {
        return COMPARE(a->address, b->address);
    }
    return a->is_alias != b->is_alias ? a->is_alias - b->is_alias : strcmp(a->name, b->name);
}

/* Gives the entry's size. */
static size_t add_entry(Directory *directory, const uint8_t *bytes)
{
    const uint8_t flags = bytes[ENTRY_SIZE - 1];
    DirectoryEntry entry = {.address = load_be24(bytes + MEMBER_NAME_SIZE),
                            .is_alias = (flags & FLAG_ALIAS) != 0};
    label_field_text(bytes, MEMBER_NAME_SIZE, entry.name);
    ARRAY_APPEND(&directory->entries, entry);
    return ENTRY_SIZE + 2 * (flags & USER_HALF_WORDS);
}

bool directory_add_block(Directory *directory, const uint8_t *block, size_t length, Error *error)
{
    if (length != DIRECTORY_BLOCK_SIZE || load_be16(block) > DIRECTORY_BLOCK_SIZE) {
        return error_set(error, "a library's directory breaks off before its last entry");
    }
    if (directory->entries.count > DIRECTORY_LIMIT) {
        return error_set(error, "a library is beyond the limit on members in a directory, %d",
                         DIRECTORY_LIMIT);
    }
    for (size_t at = USED_FIELD_SIZE; at + ENTRY_SIZE <= load_be16(block);) {
        if (load_be64(block + at) == UINT64_MAX) {
            directory->complete = true;
            ARRAY_SORT(&directory->entries, compare_entries);
            break;
        }
        at += add_entry(directory, block + at);
    }
    return true;
}

static size_t first_not_below(const Directory *directory, uint32_t address)
{
    size_t low = 0;
    for (size_t high = directory->entries.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (directory->entries.items[middle].address < address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const DirectoryEntry *directory_find(Directory *directory, uint32_t address, size_t *count)
{
    DirectoryEntry *entries = directory->entries.items;
    const size_t first = first_not_below(directory, address);
    size_t end = first;
    /* A member is found once, however often a damaged file repeats its address. */
    while (end < directory->entries.count && entries[end].address == address &&
           !entries[end].found) {
        entries[end++].found = true;
    }
    *count = end - first;
    return *count > 0 ? &entries[first] : NULL;
}
