#include <stdlib.h>
#include <string.h>

#include "devices/host/parts.h"
#include "mem/host_file.h"

static void input_clear(Input *input)
{
    if (input->next != NULL) {
        input_clear(input->next);
    }
    free(input->next);
    free(input->path);
    deck_file_close(&input->deck);
    text_reader_close(input->lines);
    *input = (Input){0};
}

void medium_clear(Medium *medium)
{
    input_clear(&medium->input);
    output_release(medium->output);
    if (medium->tape != NULL) {
        tape_close(medium->tape);
    }
    if (medium->disc != NULL) {
        ckd_close(medium->disc);
    }
    free(medium->tape);
    free(medium->disc);
    free(medium->last_warning);
    *medium = (Medium){0};
}

static bool input_open(Input *input, const char *path, bool cards, CodePage page, Error *error)
{
    bool opened = true;
    if (host_file_is_standard(path)) {
        *input = (Input){.kind = INPUT_STANDARD};
    } else if (cards && host_file_is_ordinary(path)) {
        *input = (Input){.kind = INPUT_DECK};
        opened = deck_file_open(&input->deck, path, page, error);
    } else {
        *input = (Input){.kind = INPUT_LINES, .lines = text_reader_open(path, page, error)};
        opened = input->lines != NULL;
    }
    input->path = opened ? copy_string(path) : NULL;
    return opened;
}

static bool attach_input(FileHost *files, unsigned unit, const char *path, Error *error)
{
    Medium *medium = &files->media[unit];
    Input input;
    if (!input_open(&input, path, unit == READER_UNIT, files->options.code_page, error)) {
        return false;
    }
    input_clear(&medium->input);
    medium->input = input;
    medium->mount = unit == READER_UNIT ? MOUNT_READ_ONLY : MOUNT_WRITABLE;
    return true;
}

bool file_host_stack_deck(FileHost *files, const char *path, Error *error)
{
    Input *last = &files->media[READER_UNIT].input;
    Input input;
    if (last->path == NULL) {
        return attach_input(files, READER_UNIT, path, error);
    }
    if (!input_open(&input, path, true, files->options.code_page, error)) {
        return false;
    }
    while (last->next != NULL) {
        last = last->next;
    }
    last->next = allocate(1, sizeof input);
    *last->next = input;
    return true;
}

const char *file_host_deck_path(const FileHost *files, unsigned deck)
{
    const Input *input = &files->media[READER_UNIT].input;
    for (; input != NULL && deck > 0; deck--) {
        input = input->next;
    }
    return input == NULL ? NULL : input->path;
}

static Output *find_output(FileHost *files, const char *path)
{
    if (output_is_file(files->standard_output, path)) {
        return files->standard_output;
    }
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        Output *output = files->media[unit].output;
        if (output != NULL && output_is_file(output, path)) {
            return output;
        }
    }
    return NULL;
}

static bool attach_output(FileHost *files, unsigned unit, const char *path, AttachMode mode,
                          Error *error)
{
    Output *output = find_output(files, path);
    output =
        output != NULL ? output_share(output) : output_open(path, mode != ATTACH_WRITABLE, error);
    if (output == NULL) {
        return false;
    }
    file_host_flush(files);
    output_release(files->media[unit].output);
    files->media[unit].output = output;
    files->media[unit].mount = MOUNT_WRITABLE;
    return true;
}

/* A printer or punch that may not write never opens its file. */
static bool attach_locked_output(FileHost *files, unsigned unit, const char *path)
{
    Medium *medium = &files->media[unit];
    char *name = copy_string(path);
    medium_clear(medium);
    *medium = (Medium){MOUNT_READ_ONLY, .input.path = name};
    return true;
}

static void warn_of_tape(void *listener, const char *message)
{
    const FileHostOptions *options = listener;
    if (options->warn != NULL) {
        Error warning;
        error_set(&warning, "warning: %s", message);
        options->warn(options->listener, warning.message);
    }
}

static bool open_image(FileHost *files, Medium *medium, DeviceKind kind, const char *path,
                       Error *error)
{
    const ImageMode mode = medium->mount == MOUNT_READ_ONLY ? IMAGE_READ : IMAGE_CREATE;
    if (host_file_is_standard(path)) {
        return error_set(error, "a %s must be a file, not a standard stream",
                         device_kind_name(kind));
    }
    if (kind == DEVICE_DISC) {
        medium->disc = allocate(1, sizeof *medium->disc);
        return ckd_open(medium->disc, path, mode, error);
    }
    medium->tape = allocate(1, sizeof *medium->tape);
    if (!tape_open(medium->tape, path, mode, error)) {
        return false;
    }
    medium->tape->warn = warn_of_tape;
    medium->tape->listener = &files->options;
    return true;
}

static ImageFile *image_of(const Medium *medium)
{
    return medium->tape != NULL   ? &medium->tape->file
           : medium->disc != NULL ? &medium->disc->file
                                  : NULL;
}

static bool attach_image(FileHost *files, unsigned unit, const char *path, AttachMode mode,
                         Error *error)
{
    Medium *old = &files->media[unit];
    Medium medium = {.mount = mode == ATTACH_READ_ONLY ? MOUNT_READ_ONLY : MOUNT_WRITABLE};
    if (medium.mount == MOUNT_WRITABLE && old->mount == MOUNT_WRITABLE &&
        host_file_would_overwrite(path, image_of(old)->path)) {
        return true; /* to open it again would run into our own lock */
    }
    if (!open_image(files, &medium, UNITS[unit].kind, path, error)) {
        medium_clear(&medium);
        return false;
    }
    medium_clear(old);
    *old = medium;
    return true;
}

bool file_host_attach(FileHost *files, uint16_t address, const char *path, AttachMode mode,
                      Error *error)
{
    unsigned unit;
    if (!unit_at(address, &unit)) {
        return error_set(error, "there is no device %03X", address);
    }
    const DeviceKind kind = UNITS[unit].kind;
    if (kind == DEVICE_DISC || kind == DEVICE_TAPE) {
        return attach_image(files, unit, path, mode, error);
    }
    if (kind == DEVICE_READER || (kind == DEVICE_CONSOLE && mode == ATTACH_READ_ONLY)) {
        return attach_input(files, unit, path, error);
    }
    return mode == ATTACH_READ_ONLY ? attach_locked_output(files, unit, path)
                                    : attach_output(files, unit, path, mode, error);
}

void file_host_detach(FileHost *files, uint16_t address)
{
    unsigned unit;
    Error unused;
    if (address == CONSOLE_ADDRESS) {
        attach_input(files, CONSOLE_UNIT, "-", &unused);
        attach_output(files, CONSOLE_UNIT, "-", ATTACH_APPEND, &unused);
    } else if (unit_at(address, &unit)) {
        medium_clear(&files->media[unit]);
    }
}

Mount file_host_mount(const FileHost *files, uint16_t address)
{
    unsigned unit;
    return unit_at(address, &unit) ? files->media[unit].mount : MOUNT_NONE;
}

const char *file_host_path(const FileHost *files, uint16_t address, bool input)
{
    unsigned unit;
    if (!unit_at(address, &unit)) {
        return NULL;
    }
    const Medium *medium = &files->media[unit];
    if (image_of(medium) != NULL) {
        return image_of(medium)->path;
    }
    return medium->output == NULL || (input && unit == CONSOLE_UNIT) ? medium->input.path
                                                                     : medium->output->path;
}

ImageFile *file_host_image(FileHost *files, uint16_t address)
{
    unsigned unit;
    return unit_at(address, &unit) ? image_of(&files->media[unit]) : NULL;
}

CkdDisc *file_host_disc(FileHost *files, uint16_t address)
{
    unsigned unit;
    return unit_at(address, &unit) ? files->media[unit].disc : NULL;
}
