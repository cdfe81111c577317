/* What can be found out about the instruction in cpu.state.fault. */
#pragma once

#include "frontend/machine/sentence.h"

/* As its source line has it; or disassembled, if that is missing or says something else. */
Sentence fault_instruction_text(const Machine *machine);

/* For D, DR and DP. */
bool fault_divisor_is_zero(const Machine *machine);
