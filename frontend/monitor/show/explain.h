/* How the addresses of the next instruction come about, a line for each thing that goes into them.
 */
#pragma once

#include <stdio.h>

#include "frontend/machine/machine.h"

void explain_next_instruction(const Machine *machine, FILE *output);
