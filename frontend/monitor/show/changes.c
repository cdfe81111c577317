#include "frontend/monitor/show/changes.h"

#include <inttypes.h>
#include <sys/param.h>

#include "frontend/monitor/view.h"

enum {
    FIELDS_SHOWN = 6,
    JOINING_GAP = 8, /* changes this near each other, in no small field, are shown as one */
};

/* PSW bits 0-23 and 36-39, and 34-35. The rest change as a matter of course. */
#define PSW_STATUS_BITS UINT64_C(0xFFFFFF000F000000)
#define PSW_CODE_BITS UINT64_C(0x30000000)

void changes_compare_registers(Changes *changes, const CpuState *before, const CpuState *after)
{
    for (unsigned set = 0; set < COUNT_OF(changes->general); set++) {
        changes->general[set] = 0;
        for (unsigned r = 0; r < ZERO_REGISTER; r++) {
            changes->general[set] |= (before->general[set][r] != after->general[set][r]) << r;
        }
    }
    changes->floating = 0;
    for (unsigned r = 0; r < COUNT_OF(after->floating); r++) {
        changes->floating |= (before->floating[r] != after->floating[r]) << r;
    }
    changes->psw = psw_pack(&before->psw) ^ psw_pack(&after->psw);
    changes->relocation = before->relocation != after->relocation;
}

void changes_add_registers(const Changes *changes, const CpuState *state, RegisterSet set,
                           Sentence *words)
{
    for (unsigned r = 0; r < ZERO_REGISTER; r++) {
        if (changes->general[set] >> r & 1) {
            sentence_add(words, " r%u=%08X", r, state->general[set][r]);
        }
    }
    for (unsigned r = 0; r < COUNT_OF(state->floating); r++) {
        if (changes->floating >> r & 1) {
            sentence_add(words, " f%u=%016" PRIX64, 2 * r, state->floating[r]);
        }
    }
    if (changes->psw & PSW_CODE_BITS) {
        sentence_add(words, " cc=%u", state->psw.condition_code);
    }
    if (changes->psw & PSW_STATUS_BITS) {
        sentence_add(words, " psw=%016" PRIX64, psw_pack(&state->psw));
    }
    if (changes->relocation) {
        sentence_add(words, " relocation=%08X", state->relocation);
    }
}

void changes_add_storage(const Machine *machine, Extent extent, Sentence *words)
{
    sentence_add(words, " %s=", view_label(machine, extent.address, extent.length).text);
    view_add_hex(words, machine->storage.bytes + extent.address, extent.length);
}

/* The whole of the small item that holds an address; in a long field just that byte, and in none a
 * word. */
static Extent item_at(const Machine *machine, uint32_t address)
{
    const Home home = view_home(machine, address);
    const Symbol *symbol = module_symbol_at(home.index, home.address);
    if (symbol == NULL) {
        return (Extent){address & ~3U, 4};
    }
    if (symbol->length > 0 && symbol->length <= BYTES_SHOWN &&
        symbol_covers(symbol, home.address)) {
        const Extent item = {address - (home.address - symbol->value) % symbol->length,
                             symbol->length};
        if (storage_holds(&machine->storage, item.address, item.length)) {
            return item;
        }
    }
    return (Extent){address, 1};
}

static bool same_symbol(const Machine *machine, uint32_t a, uint32_t b)
{
    const Home first = view_home(machine, a);
    const Home second = view_home(machine, b);
    return module_symbol_at(first.index, first.address) ==
           module_symbol_at(second.index, second.address);
}

void changes_add_fields(const Machine *machine, const Changes *changes, Sentence *words)
{
    uint32_t done = view_is_inside(machine) ? 0 : machine_origin(machine);
    Extent field = {0};
    unsigned shown = 0;
    for (size_t i = 0; i < changes->storage.count && shown < FIELDS_SHOWN; i++) {
        const Extent extent = changes->storage.items[i];
        for (uint32_t at = MAX(done, extent.address);
             at < extent.address + extent.length && shown < FIELDS_SHOWN; at = done) {
            const Extent item = item_at(machine, at);
            if (field.length > 0 &&
                (item.address > done + JOINING_GAP || !same_symbol(machine, field.address, at))) {
                changes_add_storage(machine, field, words);
                shown++;
                field.length = 0;
            }
            field.address = field.length > 0 ? field.address : item.address;
            done = item.address + item.length;
            field.length = done - field.address;
        }
    }
    if (shown == FIELDS_SHOWN) {
        sentence_add(words, " and more");
    } else if (field.length > 0) {
        changes_add_storage(machine, field, words);
    }
}
