#include <stdlib.h>
#include <string.h>

#include "devices/host/parts.h"

FileHost *file_host_open(const FileHostOptions *options)
{
    FileHost *files = allocate(1, sizeof *files);
    Error unused; /* the standard streams cannot fail to attach */
    files->options = *options;
    files->standard_output = output_standard();
    file_host_attach(files, CONSOLE_ADDRESS, "-", ATTACH_READ_ONLY, &unused);
    file_host_attach(files, CONSOLE_ADDRESS, "-", ATTACH_WRITABLE, &unused);
    file_host_attach(files, READER_ADDRESS, "-", ATTACH_READ_ONLY, &unused);
    file_host_attach(files, PRINTER_ADDRESS, "-", ATTACH_WRITABLE, &unused);
    return files;
}

void file_host_close(FileHost *files)
{
    if (files == NULL) {
        return;
    }
    file_host_flush(files);
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        medium_clear(&files->media[unit]);
    }
    for (size_t i = 0; i < files->typed.count; i++) {
        free(files->typed.items[i]);
    }
    text_reader_close(files->standard_input);
    output_release(files->standard_output);
    free(files->typed.items);
    free(files->console.held.items);
    free(files->scratch.items);
    free(files);
}

static HostResult serve(void *context, HostRequest *request)
{
    FileHost *files = context;
    unsigned unit;
    if (!unit_at(request->device, &unit) || files->media[unit].mount == MOUNT_NONE) {
        return HOST_NOT_READY;
    }
    Medium *medium = &files->media[unit];
    switch (UNITS[unit].kind) {
    case DEVICE_CONSOLE:
        return request->operation == HOST_TYPE ? paper_type(files, medium, request)
                                               : input_read_line(files, medium, request);
    case DEVICE_READER:
        return input_read_card(files, medium, request);
    case DEVICE_PRINTER:
        return paper_print(files, medium, request);
    case DEVICE_PUNCH:
        return paper_punch(files, medium, request);
    case DEVICE_DISC:
        return images_serve_disc(files, medium, request);
    default:
        return images_serve_tape(files, medium, request);
    }
}

Host file_host_interface(FileHost *files)
{
    return (Host){files, serve};
}

void host_warn(FileHost *files, Medium *medium, const char *message)
{
    if (medium->last_warning != NULL && strcmp(medium->last_warning, message) == 0) {
        return;
    }
    free(medium->last_warning);
    medium->last_warning = copy_string(message);
    if (files->options.warn != NULL) {
        files->options.warn(files->options.listener, message);
    }
}

void host_set_trouble(FileHost *files, Trouble trouble, const Error *error)
{
    if (files->trouble == TROUBLE_NONE) {
        files->trouble = trouble;
        files->trouble_error = *error;
    }
}

Trouble file_host_take_trouble(FileHost *files, Error *error)
{
    const Trouble trouble = files->trouble;
    if (trouble != TROUBLE_NONE) {
        *error = files->trouble_error;
    }
    files->trouble = TROUBLE_NONE;
    return trouble;
}
