#include "frontend/cli/machine_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/cli/iso_time.h"

static bool take_load_address(void *setting, const char *value, Error *error)
{
    ProgramOptions *options = setting;
    options->is_image = true;
    return option_take_address(&options->load_address, value, error);
}

static bool take_code_page(void *setting, const char *value, Error *error)
{
    ProgramOptions *options = setting;
    options->code_page_given = true;
    return option_take_code_page(&options->code_page, value, error);
}

static bool take_mode(void *setting, const char *value, Error *error)
{
    static const char *const names[] = {
        [MODE_NATIVE] = "native", [MODE_9400] = "9400", [MODE_IBM] = "ibm"};
    size_t choice = 0;
    const bool known = option_choose(value, names, COUNT_OF(names), &choice, error);
    ((ProgramOptions *)setting)->mode = (Mode)choice;
    return known;
}

static const Option PROGRAM_OPTIONS[] = {
    {"bare", 0, NULL, "no supervisor: the program lies at its own addresses, and has the machine",
     OPTION_FLAG(ProgramOptions, bare)},
    {"load-at", 0, "ADDR", "PROGRAM is a flat image, loaded and entered at ADDR; implies --bare",
     take_load_address, 0},
    {"runtime", 0, "NAME", "the run-time system that a vintage binary expects: xpl or spitbol",
     option_take_runtime, offsetof(ProgramOptions, runtime)},
    {"include", 'I', "DIR", "look here for procedures and COPY members",
     OPTION_WORDS(ProgramOptions, include_folders)},
    {"codepage", 0, "univac|037", "the guest's character codes", take_code_page, 0},
    {"mode", 0, "native|9400|ibm", "the mode in the program's PSW", take_mode, 0},
    {"ignore-exceptions", 0, NULL, "go on after a program exception that nothing handles",
     OPTION_FLAG(ProgramOptions, ignore_exceptions)},
};

OptionGroup program_option_group(ProgramOptions *options)
{
    return (OptionGroup){"The program", PROGRAM_OPTIONS, COUNT_OF(PROGRAM_OPTIONS), options};
}

static bool take_model(void *setting, const char *value, Error *error)
{
    const char *const names[] = {MODELS[0].name, MODELS[1].name};
    size_t choice = 0;
    const bool known = option_choose(value, names, COUNT_OF(names), &choice, error);
    ((MachineOptions *)setting)->cpu.model = (Model)choice;
    return known;
}

static bool take_storage(void *setting, const char *value, Error *error)
{
    char *unit = NULL;
    const unsigned long long count = strtoull(value, &unit, 10);
    const unsigned shift = strcasecmp(unit, "K") == 0 ? 10 : strcasecmp(unit, "M") == 0 ? 20 : 0;
    if (*value < '0' || *value > '9' || (shift == 0 && *unit != '\0')) {
        return error_set(error, "'%s' is not a size such as 512K or 2M", value);
    }
    const unsigned long long size = count << shift;
    if (count > STORAGE_LARGEST || size > STORAGE_LARGEST || size < STORAGE_SMALLEST ||
        size % BLOCK_SIZE != 0) {
        return error_set(error, "storage is 64K to 16M in steps of 2K, and %s is not", value);
    }
    ((MachineOptions *)setting)->storage_size = (uint32_t)size;
    return true;
}

static bool take_without(void *setting, const char *value, Error *error)
{
    static const char *const names[] = {"float", "direct"};
    CpuConfig *cpu = &((MachineOptions *)setting)->cpu;
    bool *const features[] = {&cpu->floating_point, &cpu->direct_control};
    do {
        const int length = (int)strcspn(value, ",");
        char name[32];
        size_t choice = 0;
        snprintf(name, sizeof name, "%.*s", length, value);
        if (!option_choose(name, names, COUNT_OF(names), &choice, error)) {
            return false;
        }
        *features[choice] = false;
        value += length;
    } while (*value++ == ',');
    return true;
}

static bool take_date(void *setting, const char *value, Error *error)
{
    return iso_time_parse(value, &((MachineOptions *)setting)->start_time, error);
}

static const Option MACHINE_OPTIONS[] = {
    {"model", 0, "90/60|90/70", "the 90/70 by default", take_model, 0},
    {"storage", 0, "SIZE", "64K to 16M; by default 1M, or 512K on the 90/60", take_storage, 0},
    {"without", 0, "float|direct", "leave out floating point, or direct control", take_without, 0},
    {"unaligned", 0, NULL, "let operands lie off their boundaries, as System/370 does",
     OPTION_FLAG(MachineOptions, cpu.unaligned)},
    {"timing", 0, "FILE", "replace costs of the timing model; see 'u90 timing'",
     OPTION_TEXT(MachineOptions, timing_path)},
    {"date", 0, "ISO|now", "the guest's date and time; 1975-01-01T00:00 by default", take_date, 0},
};

static bool take_ipl(void *setting, const char *value, Error *error)
{
    MachineOptions *options = setting;
    options->ipl = true;
    return device_address_parse(value, &options->ipl_device, error);
}

/* The console alone has two files: a read-only keyboard, and its paper. Decks stack. */
static bool add_attachment(MachineOptions *options, Attachment added, Error *error)
{
    if (*added.path == '\0') {
        return error_set(error, "the file's name is empty");
    }
    for (size_t i = 0; i < options->attachments.count; i++) {
        const Attachment *other = &options->attachments.items[i];
        if (other->device == added.device && added.device != READER_ADDRESS &&
            (added.device != CONSOLE_ADDRESS || other->mode == added.mode)) {
            return error_set(error, "device %03X already has %s", added.device, other->path);
        }
    }
    ARRAY_APPEND(&options->attachments, added);
    return true;
}

static bool take_reader(void *options, const char *path, Error *error)
{
    return add_attachment(options, (Attachment){READER_ADDRESS, path, ATTACH_READ_ONLY}, error);
}

static bool take_printer(void *options, const char *path, Error *error)
{
    return add_attachment(options, (Attachment){PRINTER_ADDRESS, path, ATTACH_WRITABLE}, error);
}

static bool take_punch(void *options, const char *path, Error *error)
{
    return add_attachment(options, (Attachment){PUNCH_ADDRESS, path, ATTACH_WRITABLE}, error);
}

static bool take_console_in(void *options, const char *path, Error *error)
{
    return add_attachment(options, (Attachment){CONSOLE_ADDRESS, path, ATTACH_READ_ONLY}, error);
}

static bool take_console_out(void *options, const char *path, Error *error)
{
    return add_attachment(options, (Attachment){CONSOLE_ADDRESS, path, ATTACH_WRITABLE}, error);
}

static bool take_device_file(MachineOptions *options, const char *value, AttachMode mode,
                             Error *error)
{
    const char *equals = strchr(value, '=');
    if (equals == NULL) {
        return error_set(error, "'%s' is not DEVICE=FILE, such as 280=work.aws", value);
    }
    char *name = format_string("%.*s", (int)(equals - value), value);
    Attachment attachment = {.path = equals + 1, .mode = mode};
    const bool known = device_address_parse(name, &attachment.device, error);
    free(name);
    return known && add_attachment(options, attachment, error);
}

static bool take_attach(void *options, const char *value, Error *error)
{
    return take_device_file(options, value, ATTACH_WRITABLE, error);
}

static bool take_attach_read_only(void *options, const char *value, Error *error)
{
    return take_device_file(options, value, ATTACH_READ_ONLY, error);
}

static const Option MEDIA_OPTIONS[] = {
    {"ipl", 0, "DEVICE", "initial load from DEVICE, in place of a PROGRAM", take_ipl, 0},
    {"reader", 0, "FILE", "the cards to read; repeat it to stack decks", take_reader, 0},
    {"printer", 0, "FILE", "where the printer's lines go", take_printer, 0},
    {"punch", 0, "FILE", "where punched cards go", take_punch, 0},
    {"console-in", 0, "FILE", "the lines typed on the console", take_console_in, 0},
    {"console-out", 0, "FILE", "where the console's lines go", take_console_out, 0},
    {"attach", 0, "DEVICE=FILE", "mount a medium; a tape or disc that is missing is made blank",
     take_attach, 0},
    {"attach-ro", 0, "DEVICE=FILE", "mount it read-only", take_attach_read_only, 0},
    {"library", 0, "FILE", "XPL: the deck that is input 2, the compiler's library",
     OPTION_TEXT(MachineOptions, xpl_library)},
    {"output", 'o', "FILE", "XPL: where file 1 goes, the compiled program",
     OPTION_TEXT(MachineOptions, xpl_output)},
};

/* Takes the address before the next colon, and steps past that. */
static bool take_dump_address(const char **text, uint32_t *address, Error *error)
{
    const size_t length = strcspn(*text, ":");
    if ((*text)[length] != ':' || (*text)[length + 1] == '\0') {
        return error_set(error, "give ADDR:END:FILE, such as 1000:1100:table.bin");
    }
    char *digits = format_string("%.*s", (int)length, *text);
    const bool taken = option_take_address(address, digits, error);
    free(digits);
    *text += length + 1;
    return taken;
}

static bool take_dump(void *setting, const char *value, Error *error)
{
    Dump dump = {.path = value};
    if (!take_dump_address(&dump.path, &dump.start, error) ||
        !take_dump_address(&dump.path, &dump.end, error)) {
        return false;
    }
    if (dump.end < dump.start) {
        return error_set(error, "its end, %X, lies before its start, %X", dump.end, dump.start);
    }
    ARRAY_APPEND(&((MachineOptions *)setting)->dumps, dump);
    return true;
}

static const Option RUN_OPTIONS[] = {
    {"max-cycles", 0, "N", "stop after N cycles", OPTION_COUNT(MachineOptions, max_cycles)},
    {"realtime", 0, NULL, "run at the machine's own speed, not flat out",
     OPTION_FLAG(MachineOptions, realtime)},
    {"stats", 0, NULL, "give the counts and times on standard error",
     OPTION_FLAG(MachineOptions, stats)},
    {"trace", 0, "FILE", "write a line for each instruction",
     OPTION_TEXT(MachineOptions, trace_path)},
    {"profile", 0, "FILE", "write the cycles by symbol and source line",
     OPTION_TEXT(MachineOptions, profile_path)},
    {"state", 0, "FILE", "at the stop, write the registers and counts as JSON",
     OPTION_TEXT(MachineOptions, state_path)},
    {"dump", 0, "ADDR:END:FILE", "at the stop, write storage from ADDR up to, not including, END",
     take_dump, 0},
};

static const char *find_conflict(const MachineOptions *options)
{
    const ProgramOptions *program = &options->program;
    if (options->ipl && (program->paths.count > 0 || program->is_image)) {
        return "--ipl takes the place of a PROGRAM: give one or the other";
    }
    if (options->ipl && program->mode != MODE_NATIVE) {
        return "--mode cannot go with --ipl, whose PSW comes from the medium";
    }
    if (program->runtime != RUNTIME_NONE && (options->ipl || program->bare || program->is_image)) {
        return "--runtime needs the supervisor, so cannot go with --bare, --load-at or --ipl";
    }
    return NULL;
}

bool machine_options_parse(const Usage *usage, const OptionGroup *own, int argc, char **argv,
                           MachineOptions *options, int *status)
{
    *options = machine_default_options();
    const OptionGroup groups[] = {
        own != NULL ? *own : (OptionGroup){0},
        program_option_group(&options->program),
        {"The machine", MACHINE_OPTIONS, COUNT_OF(MACHINE_OPTIONS), options},
        {"Media", MEDIA_OPTIONS, COUNT_OF(MEDIA_OPTIONS), options},
        {"The run", RUN_OPTIONS, COUNT_OF(RUN_OPTIONS), options},
    };
    const size_t first = own == NULL;
    if (!options_parse(usage, groups + first, COUNT_OF(groups) - first, argc, argv,
                       &options->program.paths, status)) {
        return false;
    }
    const char *conflict = find_conflict(options);
    if (conflict != NULL) {
        *status = usage_error(usage, "%s", conflict);
    }
    return conflict == NULL;
}
