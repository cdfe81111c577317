#include "asm/common/name_table.h"

#include <stdlib.h>

/* FNV-1a, with its high bits folded into the low ones that pick the slot. */
static uint32_t hash_of(const NameTable *table, Span name)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < name.length; i++) {
        const char character = table->heeds_case ? name.text[i] : upper_case(name.text[i]);
        hash = (hash ^ (uint8_t)character) * 16777619U;
    }
    return hash ^ hash >> 15;
}

static bool holds(const NameTable *table, const NameSlot *slot, Span name, uint32_t hash)
{
    if (slot->hash != hash || slot->length != name.length) {
        return false;
    }
    return table->heeds_case ? memcmp(slot->name, name.text, name.length) == 0
                             : span_equals((Span){slot->name, slot->length}, name);
}

static NameSlot *slot_for(const NameTable *table, Span name, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        NameSlot *slot = &table->slots[i & (table->capacity - 1)];
        if (slot->name == NULL || holds(table, slot, name, hash)) {
            return slot;
        }
    }
}

static void grow(NameTable *table)
{
    const NameTable old = *table;
    table->capacity = old.capacity == 0 ? 16 : 2 * old.capacity;
    table->slots = allocate(table->capacity, sizeof *table->slots);
    for (size_t i = 0; i < old.capacity; i++) {
        const NameSlot *slot = &old.slots[i];
        if (slot->name != NULL) {
            *slot_for(table, (Span){slot->name, slot->length}, slot->hash) = *slot;
        }
    }
    free(old.slots);
}

void *name_table_find(const NameTable *table, Span name)
{
    return table->count == 0 ? NULL : slot_for(table, name, hash_of(table, name))->item;
}

void name_table_put(NameTable *table, Span name, void *item)
{
    if (2 * table->count >= table->capacity) {
        grow(table);
    }
    const uint32_t hash = hash_of(table, name);
    NameSlot *slot = slot_for(table, name, hash);
    table->count += slot->name == NULL;
    *slot = (NameSlot){name.text, item, (uint32_t)name.length, hash};
}

void name_table_free(NameTable *table)
{
    free(table->slots);
}
