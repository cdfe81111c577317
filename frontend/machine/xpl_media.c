#include "frontend/machine/xpl_media.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "devices/media/volume_writer.h"
#include "frontend/machine/xpl_program.h"
#include "mem/host_file.h"

/* As roms/xpl.asm has them. */
enum {
    FILE_DISC = FIRST_DISC_ADDRESS,
    LIBRARY_TAPE = FIRST_TAPE_ADDRESS,
    FILE_COUNT = 3,
};

enum {
    SCRATCH_CYLINDERS = 40
};

static bool put_deck(VolumeWriter *writer, const Deck *deck, Error *error)
{
    for (size_t i = 0; i < deck_count(deck); i++) {
        const Card card = deck_card(deck, i);
        uint8_t codes[DECK_CARD_SIZE];
        if (!card_to_ebcdic(&card, codes)) {
            return error_set(error, "--library: the holes in card %zu are no EBCDIC code", i + 1);
        }
        if (!writer_put_block(writer, codes, sizeof codes, error)) {
            return false;
        }
    }
    return writer_put_mark(writer, error);
}

/* A tape of the deck, or without one a blank disc. */
static bool write_scratch(const char *path, const Deck *deck, Error *error)
{
    const WriterOptions options = {
        .format = {.kind = deck != NULL ? MEDIUM_TAPE : MEDIUM_DISC, .tape = TAPE_AWS},
        .cylinders = SCRATCH_CYLINDERS,
        .replace = true,
    };
    VolumeWriter *writer = writer_open(path, &options, error);
    return writer != NULL &&
           writer_close(writer, deck == NULL || put_deck(writer, deck, error), error);
}

static bool mount_scratch(Machine *machine, uint16_t device, const Deck *deck, Error *error)
{
    const char *folder = host_scratch_folder();
    char *path = format_string("%s/u90-scratch-XXXXXX", folder);
    const int descriptor = mkstemp(path);
    const Attachment attachment = {device, path, deck != NULL ? ATTACH_READ_ONLY : ATTACH_WRITABLE};
    bool mounted = false;
    if (descriptor < 0) {
        error_set(error, "%s: cannot make a scratch file there: %s", folder, strerror(errno));
    } else {
        mounted = write_scratch(path, deck, error) && machine_attach(machine, attachment, error);
        close(descriptor);
        unlink(path);
    }
    free(path);
    return mounted;
}

static bool mount_library(Machine *machine, const char *path, Error *error)
{
    if (file_host_mount(machine->files, LIBRARY_TAPE) != MOUNT_NONE) {
        return error_set(error, "--library needs tape %03X, which has a file already",
                         LIBRARY_TAPE);
    }
    Deck deck;
    const bool mounted = deck_load(&deck, path, machine->code_page, error) &&
                         mount_scratch(machine, LIBRARY_TAPE, &deck, error);
    deck_free(&deck);
    return mounted;
}

bool xpl_mount_media(Machine *machine, Error *error)
{
    const MachineOptions *options = machine->options;
    if (machine->program.runtime != RUNTIME_XPL) {
        return (options->xpl_library == NULL && options->xpl_output == NULL) ||
               error_set(error, "--library and --output are for an XPL program");
    }
    return (options->xpl_library == NULL || mount_library(machine, options->xpl_library, error)) &&
           (file_host_mount(machine->files, FILE_DISC) != MOUNT_NONE ||
            mount_scratch(machine, FILE_DISC, NULL, error));
}

static bool read_first_file(CkdDisc *disc, ByteArray *bytes, Error *error)
{
    for (unsigned track = 1; track < disc->cylinders * CKD_HEADS; track += FILE_COUNT) {
        if (!ckd_seek(disc, track / CKD_HEADS, track % CKD_HEADS, error)) {
            return false;
        }
        if (disc->track.record_count < 2) {
            break;
        }
        bytes_append(bytes, ckd_data(&disc->track, 1), disc->track.records[1].data_length);
    }
    /* A disc that has been used before may go on with the records of a longer program. */
    const size_t size = xpl_program_size(bytes->items, bytes->count);
    bytes->count = size != 0 && size < bytes->count ? size : bytes->count;
    return true;
}

bool xpl_save_file(const Machine *machine, const char *path, Error *error)
{
    CkdDisc *disc = file_host_disc(machine->files, FILE_DISC);
    ByteArray bytes = {0};
    const bool saved =
        (disc == NULL || read_first_file(disc, &bytes, error)) &&
        (bytes.count > 0 ? host_file_write(path, bytes.items, bytes.count, error)
                         : error_set(error, "%s: not written: the program left no file 1", path));
    free(bytes.items);
    return saved;
}
