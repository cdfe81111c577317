/* The options that `run`, `debug` and `panel` share. */
#pragma once

#include "frontend/machine/machine.h"
#include "frontend/options/options.h"

/* options_parse, with the operands as the PROGRAM. `own` is the command's further group, or NULL.
 * The caller calls machine_options_free either way. */
bool machine_options_parse(const Usage *usage, const OptionGroup *own, int argc, char **argv,
                           MachineOptions *options, int *status);

/* Those alone that say how a program is made ready: --bare, --load-at, --mode and so on. */
OptionGroup program_option_group(ProgramOptions *options);
