/* The one door between the devices and the world. Every card, typed line and tape or disc record
 * comes in through it, and everything printed, punched or recorded goes out through it.
 *
 * A device fills in a request and the host answers in it. Requests say where they apply, so the
 * host need remember no position, and the same answers always give the same run: a debugger can
 * stand in between, to log and replay them. devices/host/file_host.h is the ordinary host. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "devices/media/ckd.h"
#include "devices/media/tape.h"

typedef enum {
    /* Input, into `data`; `length` goes in as the room there and comes back as what was read. */
    HOST_READ_CARD, /* the one after `records` others; `column_image` */
    HOST_READ_LINE, /* from the console's keyboard, the one after `records` others */

    /* Output of `data` and `length`. */
    HOST_PUNCH_CARD, /* `column_image` */
    HOST_PRINT,      /* `overprint`; then the paper moves by `lines` or to `top_of_form` */
    HOST_TYPE,       /* on the console; `lines` is 1 for a carriage return */

    /* Tape, at `position`, which comes back moved. Reads are like the input above, and a block is
     * always in forward order; with no `data` they only pass it and give its length. */
    HOST_READ_BLOCK,
    HOST_READ_BLOCK_BACKWARD,
    HOST_WRITE_BLOCK,
    HOST_WRITE_MARK,
    HOST_ERASE_TAPE,

    /* Disc, at `cylinder` and `head`. The writes are those of ckd.h, of `data` at `index`. */
    HOST_READ_TRACK, /* sets `track` */
    HOST_WRITE_HOME_ADDRESS,
    HOST_WRITE_RECORD,
    HOST_ERASE_TRACK,
    HOST_WRITE_KEY_AND_DATA,
    HOST_WRITE_DATA,
} HostOperation;

typedef enum {
    HOST_DONE,
    HOST_WAITING,    /* the card or line has not come yet; the device will ask again */
    HOST_END,        /* of the input, or of what is recorded on a tape; no such track */
    HOST_TAPE_MARK,  /* passed one */
    HOST_BAD_RECORD, /* passed a card or block that may be misread: a data check */
    HOST_DAMAGED,    /* the medium cannot be read here, and has not moved: a data check */
    HOST_FAILED,     /* the host could not write: an equipment check */
    HOST_NOT_READY,  /* nothing is attached: intervention required */
} HostResult;

typedef struct {
    HostOperation operation;
    uint16_t device; /* its address */
    uint8_t *data;   /* EBCDIC, for the devices that handle text */
    uint32_t length;

    uint64_t records;
    bool column_image;

    bool overprint; /* this line of the paper has been printed on already */
    uint8_t lines;
    bool top_of_form;

    TapePosition position;

    uint16_t cylinder;
    uint16_t head;
    uint16_t index;
    const CkdTrack *track; /* the host's; good until the next request */
} HostRequest;

typedef struct {
    void *context;
    HostResult (*serve)(void *context, HostRequest *request);
} Host;

/* What has been read cannot be asked for again, except from a log. */
static inline bool host_consumes_input(HostOperation operation)
{
    return operation <= HOST_READ_LINE;
}

/* What has been put out cannot be taken back. Tapes and discs can be wound back instead. */
static inline bool host_produces_output(HostOperation operation)
{
    return operation >= HOST_PUNCH_CARD && operation <= HOST_TYPE;
}
