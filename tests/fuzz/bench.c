#include "tests/fuzz/bench.h"

#include <string.h>

#include "tests/fuzz/targets.h"

MachineOptions bench_options(void)
{
    MachineOptions options = machine_default_options();
    options.storage_size = BENCH_STORAGE;
    return options;
}

static void check_paper(void *context __attribute__((unused)),
                        uint16_t device __attribute__((unused)), const char *text, size_t length)
{
    require_plain_text(text, length);
}

static void attach_everything(Machine *machine)
{
    static const char LINES[] = "ONE\n\ntwo 2\nTHREE\n";
    static const char TAPE[] = "\3\0\0\0\xA0\0abc\0\0\3\0\x40\0";
    const char *lines = scratch_store("lines.txt", LINES, strlen(LINES));
    const Attachment attachments[] = {
        {CONSOLE_ADDRESS, lines, ATTACH_READ_ONLY},
        {CONSOLE_ADDRESS, scratch_store("console.txt", "", 0), ATTACH_APPEND},
        {READER_ADDRESS, lines, ATTACH_READ_ONLY},
        {PRINTER_ADDRESS, scratch_store("printer.txt", "", 0), ATTACH_APPEND},
        {PUNCH_ADDRESS, scratch_store("punch.txt", "", 0), ATTACH_APPEND},
        {FIRST_DISC_ADDRESS, scratch_disc((Input){0}), ATTACH_WRITABLE},
        {FIRST_TAPE_ADDRESS, scratch_store("280.aws", TAPE, sizeof TAPE - 1), ATTACH_WRITABLE},
        {FIRST_TAPE_ADDRESS + 1, scratch_store("281.tap", "", 0), ATTACH_WRITABLE},
    };
    for (size_t i = 0; i < COUNT_OF(attachments); i++) {
        const Attachment *next = &attachments[i];
        Error error;
        REQUIRE_BECAUSE(
            file_host_attach(machine->files, next->device, next->path, next->mode, &error),
            error.message);
        io_mount(&machine->io, next->device, file_host_mount(machine->files, next->device));
    }
}

Machine *bench_open(const MachineOptions *options)
{
    const FileHostOptions host = {.standard_input_taken = true, .warn = require_warning};
    Error error = {0};
    Machine *machine = machine_open(options, host, &error);
    if (machine == NULL) {
        require_message(error.message);
        return NULL;
    }
    attach_everything(machine);
    file_host_show_paper(machine->files, (PaperWindow){.show = check_paper});
    return machine;
}
