/* The front end's side of roms/supervisor.asm: the start block that a loader fills in, and the end
 * block that says why a run is over. docs/supervisor.md describes both. */
#pragma once

#include "cpu/psw.h"
#include "mem/storage.h"

enum {
    SUPERVISOR_ORIGIN = 0x2000, /* the absolute address of the program's 0 */
    SUPERVISOR_TOP_SIZE = 128,  /* what it takes of the program's storage, at the top */
};

typedef struct {
    uint32_t entry, program_end; /* the program's addresses */
    uint32_t storage_size;       /* or more than there is */
    Mode mode;
    bool ignore_exceptions;
} SupervisorStart;

/* `low` is a copy of the supervisor, from its address 0. */
void supervisor_fill_start_block(uint8_t *low, const SupervisorStart *start);

bool supervisor_is_present(const Storage *storage);
/* Makes supervisor_is_present false. */
void supervisor_forget(Storage *storage);

/* With what each leaves in `code` and `detail`. */
typedef enum {
    END_NOT_YET,
    END_RETURNED,    /* the return code */
    END_EXCEPTION,   /* the interruption code */
    END_ABEND,       /* the completion code */
    END_UNKNOWN_SVC, /* its number */
    END_BAD_FORM,    /* a call's operands are not behind its SVC */
    END_BAD_AREA,    /* the address; the length */
    END_BAD_NUMBER,  /* the number */
    END_NO_DEVICE,   /* its address */
    END_IO_ERROR,    /* its address; device status, subchannel status and two sense bytes */
} EndReason;

typedef struct {
    EndReason reason;
    uint32_t code, detail;
    Psw psw; /* the program's, as it last left it */
} EndBlock;

EndBlock supervisor_end_block(const Storage *storage);
