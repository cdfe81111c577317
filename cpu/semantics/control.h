/* Chapters 9 and 10, with BALE and BCRE: the instructions that act on the machine itself. Only
 * the general interpreter runs them, so the PSW is up to date, and points at the next instruction.
 */
#pragma once

#include "cpu/execution.h"

Meaning branch_and_link_external, branch_to_return_external, load_base_register;
Meaning halt_and_proceed, insert_storage_key, set_storage_key, load_program_status_word;
Meaning set_system_mask, supervisor_call, read_direct, write_direct, address_channel;
Meaning load_control_storage, no_effect;
