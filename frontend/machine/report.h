/* What --state, --dump and --stats give when the machine has stopped. */
#pragma once

#include "frontend/machine/outcome.h"

/* Whether those files could be written, so that a long run need not be lost. */
bool machine_check_report(const Machine *machine, Error *error);

/* Writes all that it can, and gives the first error. */
bool machine_report(const Machine *machine, const Outcome *outcome, Error *error);
