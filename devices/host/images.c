/* Tapes and discs. */
#include <string.h>

#include "devices/host/parts.h"

static HostResult warn(FileHost *files, Medium *medium, const Error *error, HostResult result)
{
    host_warn(files, medium, error->message);
    return result;
}

static HostResult read_tape(FileHost *files, Medium *medium, HostRequest *request)
{
    Tape *tape = medium->tape;
    Error error;
    const TapeResult result = request->operation == HOST_READ_BLOCK
                                  ? tape_read(tape, &error)
                                  : tape_read_backward(tape, &error);
    const bool is_block = result == TAPE_BLOCK || result == TAPE_BAD_BLOCK;
    request->length = is_block ? tape->block.count : 0;
    if (request->data != NULL && request->length > 0) {
        memcpy(request->data, tape->block.items, request->length);
    }
    switch (result) {
    case TAPE_BLOCK:
        return HOST_DONE;
    case TAPE_MARK:
        return HOST_TAPE_MARK;
    case TAPE_END:
        return HOST_END;
    default:
        return warn(files, medium, &error, is_block ? HOST_BAD_RECORD : HOST_DAMAGED);
    }
}

static HostResult write_tape(FileHost *files, Medium *medium, const HostRequest *request)
{
    Tape *tape = medium->tape;
    Error error;
    const bool written = request->operation == HOST_WRITE_MARK ? tape_write_mark(tape, &error)
                         : request->operation == HOST_ERASE_TAPE
                             ? tape_erase(tape, &error)
                             : tape_write(tape, request->data, request->length, &error);
    return written ? HOST_DONE : warn(files, medium, &error, HOST_FAILED);
}

HostResult images_serve_tape(FileHost *files, Medium *medium, HostRequest *request)
{
    medium->tape->position = request->position;
    const bool reads =
        request->operation == HOST_READ_BLOCK || request->operation == HOST_READ_BLOCK_BACKWARD;
    const HostResult result =
        reads ? read_tape(files, medium, request) : write_tape(files, medium, request);
    request->position = medium->tape->position;
    return result;
}

static bool write_track(CkdDisc *disc, const HostRequest *request, Error *error)
{
    const bool updates =
        request->operation == HOST_WRITE_KEY_AND_DATA || request->operation == HOST_WRITE_DATA;
    if (request->operation == HOST_WRITE_HOME_ADDRESS) {
        return ckd_write_home_address(disc, request->data, error);
    }
    if (request->index + (updates ? 1U : 0U) > disc->track.record_count) {
        return error_set(error, "%s: cylinder %u, head %u changed while it was being written",
                         disc->file.path, request->cylinder, request->head);
    }
    switch (request->operation) {
    case HOST_WRITE_RECORD:
        return ckd_write_record(disc, request->index, request->data, error);
    case HOST_WRITE_KEY_AND_DATA:
        return ckd_write_key_and_data(disc, request->index, request->data, error);
    case HOST_WRITE_DATA:
        return ckd_write_data(disc, request->index, request->data, error);
    default:
        return ckd_erase(disc, request->index, error);
    }
}

HostResult images_serve_disc(FileHost *files, Medium *medium, HostRequest *request)
{
    CkdDisc *disc = medium->disc;
    Error error;
    if (!ckd_seek(disc, request->cylinder, request->head, &error)) {
        return warn(files, medium, &error,
                    request->cylinder < disc->cylinders ? HOST_DAMAGED : HOST_END);
    }
    request->track = &disc->track;
    if (request->operation == HOST_READ_TRACK || write_track(disc, request, &error)) {
        return HOST_DONE;
    }
    return warn(files, medium, &error, HOST_FAILED);
}
