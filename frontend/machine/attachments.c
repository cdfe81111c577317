/* The machine's files, and the rule that no output overwrites another of them. */
#include <stdlib.h>
#include <string.h>

#include "frontend/machine/loading.h"
#include "frontend/machine/report.h"
#include "frontend/machine/xpl_media.h"
#include "mem/host_file.h"

static bool is_output(const Attachment *attachment)
{
    return attachment->mode != ATTACH_READ_ONLY && attachment->device != READER_ADDRESS;
}

/* The console's paper, the printer or the punch. */
static bool is_paper(const Attachment *attachment)
{
    return is_output(attachment) && attachment->device < FIRST_DISC_ADDRESS;
}

static void add_path(Words *paths, const char *path)
{
    if (path != NULL) {
        ARRAY_APPEND(paths, path);
    }
}

/* The files that the machine was made from, and standard input. */
static Words list_sources(const Machine *machine)
{
    const ProgramOptions *options = &machine->options->program;
    const Module *module = &machine->program.module;
    Words paths = {0};
    add_path(&paths, "-");
    add_path(&paths, machine->options->timing_path);
    add_path(&paths, machine->options->xpl_library);
    for (size_t i = 0; i < options->paths.count; i++) {
        add_path(&paths, options->paths.items[i]);
    }
    for (size_t i = 0; i < machine->options->scripts.count; i++) {
        add_path(&paths, machine->options->scripts.items[i]);
    }
    for (size_t i = 0; i < module->files.count; i++) {
        add_path(&paths, module->files.items[i].path);
    }
    return paths;
}

static bool check_against(const char *output, const Words *inputs, Error *error)
{
    for (size_t i = 0; i < inputs->count; i++) {
        if (!host_file_check_output(output, inputs->items[i], error)) {
            return false;
        }
    }
    return true;
}

static bool is_input(const Attachment *attachment)
{
    return !is_output(attachment);
}

static bool is_written_image(const Attachment *attachment)
{
    return is_output(attachment) && !is_paper(attachment);
}

typedef bool AttachmentTest(const Attachment *attachment);

static void add_attached(Words *paths, const MachineOptions *options, AttachmentTest *wanted)
{
    for (size_t i = 0; i < options->attachments.count; i++) {
        const Attachment *attachment = &options->attachments.items[i];
        add_path(paths, wanted(attachment) ? attachment->path : NULL);
    }
}

static void add_reports(Words *paths, const MachineOptions *options)
{
    for (size_t i = 0; i < options->dumps.count; i++) {
        add_path(paths, options->dumps.items[i].path);
    }
    add_path(paths, options->xpl_output);
    add_path(paths, options->state_path);
    add_path(paths, options->trace_path);
    add_path(paths, options->profile_path);
}

/* The first `sharing` of them may go to one file together. */
static Words list_outputs(const MachineOptions *options, size_t *sharing)
{
    Words paths = {0};
    add_attached(&paths, options, is_paper);
    *sharing = paths.count;
    add_attached(&paths, options, is_written_image);
    add_reports(&paths, options);
    return paths;
}

bool machine_check_input(Machine *machine, const char *path, Error *error)
{
    Words reports = {0};
    add_reports(&reports, machine->options);
    bool safe = true;
    for (size_t i = 0; safe && i < reports.count; i++) {
        safe = host_file_check_output(reports.items[i], path, error);
    }
    free(reports.items);
    machine->withholds_reports |= !safe;
    return safe || error_set(error, "%s; no report will be written", error->message);
}

static bool check_outputs_differ(const Words *outputs, size_t one, Error *error)
{
    for (size_t other = 0; other < one; other++) {
        if (!host_file_is_standard(outputs->items[other]) &&
            host_file_would_overwrite(outputs->items[one], outputs->items[other])) {
            return error_set(error, "%s: two outputs would overwrite each other in this file",
                             outputs->items[one]);
        }
    }
    return true;
}

static bool check_named_files(const Machine *machine, Error *error)
{
    const MachineOptions *options = machine->options;
    Words inputs = list_sources(machine);
    add_attached(&inputs, options, is_input);
    size_t sharing;
    const Words outputs = list_outputs(options, &sharing);
    bool safe = true;
    for (size_t i = 0; safe && i < outputs.count; i++) {
        safe = check_against(outputs.items[i], &inputs, error) &&
               (i < sharing || check_outputs_differ(&outputs, i, error));
    }
    free(inputs.items);
    free(outputs.items);
    return safe;
}

static bool attach(Machine *machine, const Attachment *attachment, Error *error)
{
    const uint16_t device = attachment->device;
    if (!file_host_attach(machine->files, device, attachment->path, attachment->mode, error)) {
        return false;
    }
    io_mount(&machine->io, device, file_host_mount(machine->files, device));
    return true;
}

static bool attach_those(Machine *machine, AttachmentTest *wanted, Error *error)
{
    bool has_deck = false;
    for (size_t i = 0; i < machine->options->attachments.count; i++) {
        const Attachment *attachment = &machine->options->attachments.items[i];
        const bool is_deck = attachment->device == READER_ADDRESS;
        if (wanted(attachment) &&
            !(is_deck && has_deck ? file_host_stack_deck(machine->files, attachment->path, error)
                                  : attach(machine, attachment, error))) {
            return false;
        }
        has_deck |= is_deck;
    }
    return true;
}

/* Attaching a file may make or empty it, so the harmless ones go first. */
bool machine_attach_all(Machine *machine, Error *error)
{
    return check_named_files(machine, error) && machine_check_report(machine, error) &&
           attach_those(machine, is_input, error) && xpl_mount_media(machine, error) &&
           attach_those(machine, is_written_image, error) && attach_those(machine, is_paper, error);
}

/* What `replacing` will take the place of is left out; it may be NULL. */
static bool check_output(const Machine *machine, const char *path, const Attachment *replacing,
                         Error *error)
{
    Words others = list_sources(machine);
    add_path(&others, file_host_path(machine->files, CONSOLE_ADDRESS, true));
    for (unsigned deck = 1; file_host_deck_path(machine->files, deck) != NULL; deck++) {
        add_path(&others, file_host_deck_path(machine->files, deck));
    }
    for (const Unit *unit = UNITS; unit < UNITS + UNIT_COUNT; unit++) {
        if (replacing == NULL || replacing->device != unit->address) {
            add_path(&others, file_host_path(machine->files, unit->address, false));
        }
    }
    const bool safe = check_against(path, &others, error);
    free(others.items);
    return safe;
}

bool machine_check_output(const Machine *machine, const char *path, Error *error)
{
    return check_output(machine, path, NULL, error);
}

bool machine_attach(Machine *machine, Attachment attachment, Error *error)
{
    return machine_check_input(machine, attachment.path, error) &&
           (!is_output(&attachment) ||
            check_output(machine, attachment.path, &attachment, error)) &&
           attach(machine, &attachment, error);
}

void machine_detach(Machine *machine, uint16_t device)
{
    file_host_detach(machine->files, device);
    io_mount(&machine->io, device, file_host_mount(machine->files, device));
}
