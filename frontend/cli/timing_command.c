/* u90 timing */
#include <stdlib.h>

#include "cpu/timing.h"
#include "frontend/cli/commands.h"
#include "frontend/options/options.h"

static const Usage USAGE = {
    "timing",
    "",
    "Print the cost of every instruction, in the form that --timing reads. The costs\n"
    "are a model: exact and repeatable, but not measured on hardware.\n",
    "For example:\n"
    "  u90 timing > mine.timing\n"
    "  u90 run --timing mine.timing --stats payroll.asm\n",
};

static const Option OPTIONS[] = {
    {"timing", 0, "FILE", "print the table as FILE changes it", option_take_text, 0},
};

static int print_timing(const char *path)
{
    Timing timing = timing_default();
    Error error;
    if (path != NULL && !timing_read(&timing, path, &error)) {
        return report_error(&error);
    }
    timing_print(&timing, stdout);
    return STATUS_OK;
}

int timing_command(int argc, char **argv)
{
    const char *path = NULL;
    const OptionGroup group = {"Options", OPTIONS, COUNT_OF(OPTIONS), &path};
    Words operands;
    int status;
    if (options_parse(&USAGE, &group, 1, argc, argv, &operands, &status)) {
        status = operands.count == 0 ? print_timing(path)
                                     : usage_error(&USAGE, "unexpected '%s'", operands.items[0]);
    }
    free(operands.items);
    return status;
}
