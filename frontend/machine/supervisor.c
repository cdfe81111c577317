#include "frontend/machine/supervisor.h"

#include "mem/bytes.h"

enum {
    END_REASON = 0x200,
    END_CODE = 0x204,
    END_DETAIL = 0x208,
    END_PSW = 0x210,
    SIGNATURE = 0x218,
    START_ENTRY = 0x220,
    START_PROGRAM_END = 0x224,
    START_STORAGE_SIZE = 0x228,
    START_MODE = 0x22C,
    START_IGNORING = 0x22D,
};

static const uint64_t SIGNATURE_TEXT = 0xE4F9F0E2E4D7F0F1; /* U90SUP01 */

void supervisor_fill_start_block(uint8_t *low, const SupervisorStart *start)
{
    store_be32(low + START_ENTRY, start->entry);
    store_be32(low + START_PROGRAM_END, start->program_end);
    store_be32(low + START_STORAGE_SIZE, start->storage_size);
    low[START_MODE] = (uint8_t)(psw_pack(&(Psw){.mode = start->mode}) >> 40);
    low[START_IGNORING] = start->ignore_exceptions;
}

bool supervisor_is_present(const Storage *storage)
{
    return load_be64(storage->bytes + SIGNATURE) == SIGNATURE_TEXT;
}

void supervisor_forget(Storage *storage)
{
    if (supervisor_is_present(storage)) {
        storage_deposit(storage, SIGNATURE, &(uint64_t){0}, sizeof SIGNATURE_TEXT);
    }
}

EndBlock supervisor_end_block(const Storage *storage)
{
    const uint32_t reason = load_be32(storage->bytes + END_REASON);
    return (EndBlock){
        .reason = reason <= END_IO_ERROR ? (EndReason)reason : END_NOT_YET,
        .code = load_be32(storage->bytes + END_CODE),
        .detail = load_be32(storage->bytes + END_DETAIL),
        .psw = psw_unpack(load_be64(storage->bytes + END_PSW)),
    };
}
