/* What an operator did around a run of XPL: mounting a scratch disc and a tape of the library
 * beforehand, and copying the compiled program off the disc afterwards. */
#pragma once

#include "frontend/machine/machine.h"

/* Mounts what the options call for and the user has not attached. The files have no names, and so
 * vanish with the process. */
bool xpl_mount_media(Machine *machine, Error *error);

/* Writes the records of the program's file 1 to `path`. */
bool xpl_save_file(const Machine *machine, const char *path, Error *error);
