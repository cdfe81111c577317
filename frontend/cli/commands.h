/* The commands. Each takes its own name as argv[0], and returns an ExitStatus. */
#pragma once

#include "frontend/options/exit_status.h"

int asm_command(int argc, char **argv);
int debug_command(int argc, char **argv);
int dis_command(int argc, char **argv);
int link_command(int argc, char **argv);
int panel_command(int argc, char **argv);
int run_command(int argc, char **argv);
int test_command(int argc, char **argv);
int timing_command(int argc, char **argv);
int media_command(int argc, char **argv);
