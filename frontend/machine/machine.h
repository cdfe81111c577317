/* The machine put together: storage, processor, channels, the host's files and a program.
 *
 * Its state is cpu.state, io.state and storage's bytes and keys, and nothing else: whoever saves
 * those has saved the machine. Drive it with cpu_run, or with machine_run_load for as long as
 * io.state.loading, and call file_host_take_trouble after each. outcome.h puts a stop into words,
 * and report.h writes what the options ask for at the end. */
#pragma once

#include "cpu/cpu.h"
#include "devices/host/file_host.h"
#include "devices/io.h"
#include "frontend/machine/program.h"

typedef struct {
    uint16_t device;
    const char *path;
    AttachMode mode;
} Attachment;

typedef struct {
    uint32_t start, end; /* the program's addresses */
    const char *path;
} Dump;

/* As the words at F0 and F4 hold it. */
typedef struct {
    uint32_t date; /* yyyyddd */
    uint32_t milliseconds;
} GuestTime;

/* What `run`, `debug` and `panel` share; frontend/cli/machine_options.h fills it in. */
typedef struct {
    ProgramOptions program;
    bool ipl;
    uint16_t ipl_device;

    CpuConfig cpu;
    const char *timing_path;
    uint32_t storage_size; /* 0 is the model's own */
    GuestTime start_time;
    ARRAY(Attachment) attachments;
    Words scripts; /* the monitor's files, which are inputs too */
    const char *xpl_library, *xpl_output;

    uint64_t max_cycles; /* or NEVER */
    bool realtime;

    bool stats;
    const char *trace_path, *profile_path, *state_path;
    ARRAY(Dump) dumps;
} MachineOptions;

MachineOptions machine_default_options(void);
void machine_options_free(MachineOptions *options);

typedef struct {
    Storage storage;
    Cpu cpu;
    Io io;

    const MachineOptions *options; /* the caller's, and must outlive the machine */
    FileHost *files;
    CodePage code_page;
    Program program;
    const Module *supervisor; /* its addresses are absolute */
    ModuleIndex *supervisor_index;
    bool withholds_reports; /* see machine_check_input */
    double opened_at;       /* by host_seconds */
} Machine;

/* Attaches the media, and loads the program or begins the initial load if the options name either.
 * No cycle has passed. In `host`, the code page is filled in, and a NULL `warn` prints on standard
 * error. No file is changed unless the program is sound. */
Machine *machine_open(const MachineOptions *options, FileHostOptions host, Error *error);
/* Takes NULL too. */
void machine_close(Machine *machine);

/* The RESET switch. */
void machine_reset(Machine *machine);

/* Resets the machine, clears storage and the registers, and loads another program. The counts and
 * the media stay. A failure leaves the machine as it was. */
bool machine_load(Machine *machine, const ProgramOptions *options, Error *error);
/* Just after a load: runs the supervisor, if there is one, up to the program's first instruction.
 */
void machine_run_to_entry(Machine *machine);

/* Begins an initial load. A bare program's symbols are kept, since it may be what is loaded. */
bool machine_ipl(Machine *machine, uint16_t device, Error *error);
LoadResult machine_run_load(Machine *machine, uint64_t cycle_limit, Error *error);

/* Refuses to write over the program's files, or one that another device has. */
bool machine_attach(Machine *machine, Attachment attachment, Error *error);
void machine_detach(Machine *machine, uint16_t device);
/* Whether `path` may be written: it is none of the program's files and no device's. */
bool machine_check_output(const Machine *machine, const char *path, Error *error);
/* Whether a file that is named later is safe from --state, --dump, --trace and --profile. If it is
 * not, they are called off. */
bool machine_check_input(Machine *machine, const char *path, Error *error);

/* Whether our supervisor is in storage, however it came there. */
bool machine_is_supervised(const Machine *machine);
/* The absolute address of the program's address 0. */
uint32_t machine_origin(const Machine *machine);

static inline uint32_t machine_absolute_address(const Machine *machine, uint32_t address)
{
    return (address + machine_origin(machine)) & ADDRESS_MASK;
}

static inline uint32_t machine_program_address(const Machine *machine, uint32_t absolute)
{
    return (absolute - machine_origin(machine)) & ADDRESS_MASK;
}

/* Whether the supervisor is at work. */
static inline bool machine_in_supervisor(const Machine *machine)
{
    return machine_is_supervised(machine) && !machine->cpu.state.psw.problem_state;
}

/* The current PSW, or while the supervisor is at work the one that the program left. */
Psw machine_program_psw(const Machine *machine);
/* What the last interruption of that class left in low storage. */
Psw machine_old_psw(const Machine *machine, Interruption interruption);
