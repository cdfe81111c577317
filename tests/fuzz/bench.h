/* A small machine with a scratch file on every kind of device. */
#pragma once

#include "frontend/machine/machine.h"

enum {
    BENCH_STORAGE = 64 * 1024
};

MachineOptions bench_options(void);
/* NULL if the options' program is refused. All that the guest prints must be plain text. */
Machine *bench_open(const MachineOptions *options);
