#include "frontend/machine/report.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>

#include "frontend/machine/pace.h"
#include "frontend/machine/state_fields.h"
#include "frontend/machine/xpl_media.h"
#include "mem/host_file.h"

static bool check_dump(const Machine *machine, const Dump *dump, Error *error)
{
    const uint32_t end = machine->storage.size - machine_origin(machine);
    return dump->end <= end || error_set(error, "--dump %X:%X: the program's storage ends at %06X",
                                         dump->start, dump->end, end);
}

/* A pipe or a device is not tried, since its reader would take that for the whole output. */
static bool check_writable(const char *path, Error *error)
{
    struct stat status;
    if (path == NULL ||
        (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode))) {
        return true;
    }
    OutputFile file;
    if (!output_file_open(&file, path, error)) {
        return false;
    }
    output_file_abandon(&file);
    return true;
}

bool machine_check_report(const Machine *machine, Error *error)
{
    const MachineOptions *options = machine->options;
    for (size_t i = 0; i < options->dumps.count; i++) {
        const Dump *dump = &options->dumps.items[i];
        if (!check_dump(machine, dump, error) || !check_writable(dump->path, error)) {
            return false;
        }
    }
    return check_writable(options->state_path, error) && check_writable(options->xpl_output, error);
}

static bool write_dump(const Machine *machine, const Dump *dump, Error *error)
{
    return check_dump(machine, dump, error) &&
           host_file_write(dump->path,
                           machine->storage.bytes + machine_origin(machine) + dump->start,
                           dump->end - dump->start, error);
}

static json_t *state_to_json(const Machine *machine, const Outcome *outcome)
{
    CpuState state = machine->cpu.state;
    if (outcome->ending == ENDING_EXCEPTION) {
        state.exception = state.fault.code; /* the supervisor has run on since */
    }
    json_t *object = state_fields_to_json(&state);
    json_object_set_new(object, "stop", json_string(ending_name(outcome->ending)));
    if (outcome->ending == ENDING_END) {
        json_object_set_new(object, "return_code", json_integer(outcome->return_code));
    }
    return object;
}

static bool write_state(const Machine *machine, const Outcome *outcome, Error *error)
{
    OutputFile file;
    if (!output_file_open(&file, machine->options->state_path, error)) {
        return false;
    }
    json_t *object = state_to_json(machine, outcome);
    json_dumpf(object, file.stream, JSON_INDENT(2));
    fputc('\n', file.stream);
    json_decref(object);
    return output_file_commit(&file, error);
}

static void print_stats(const Machine *machine)
{
    const CpuState *state = &machine->cpu.state;
    const double host = host_seconds() - machine->opened_at;
    fprintf(stderr, "instructions   %" PRIu64 "\n", state->instructions);
    fprintf(stderr, "cycles         %" PRIu64 " (a model, not measured on hardware)\n",
            state->clock.now);
    fprintf(stderr, "emulated time  %.6f s on a %s\n",
            (double)clock_nanoseconds(&state->clock) / 1e9, MODELS[machine->cpu.config.model].name);
    fprintf(stderr, "host time      %.6f s, %.1f million instructions a second\n", host,
            (double)state->instructions / host / 1e6);
}

bool machine_report(const Machine *machine, const Outcome *outcome, Error *error)
{
    const MachineOptions *options = machine->options;
    if (options->stats) {
        print_stats(machine);
    }
    if (machine->withholds_reports) {
        return true;
    }
    bool written = options->state_path == NULL || write_state(machine, outcome, error);
    for (size_t i = 0; i < options->dumps.count; i++) {
        Error later;
        written &= write_dump(machine, &options->dumps.items[i], written ? error : &later);
    }
    if (options->xpl_output != NULL && outcome->ending == ENDING_END && outcome->return_code == 0) {
        Error later;
        written &= xpl_save_file(machine, options->xpl_output, written ? error : &later);
    }
    return written;
}
