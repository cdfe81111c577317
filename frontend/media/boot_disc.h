/* A disc that loads a program by a channel program alone. docs/media.md gives the layout. */
#pragma once

#include "asm/module.h"
#include "devices/media/volume_writer.h"

/* Text at addresses 0 to 7 is left out, since the channel takes the PSW from there. */
bool boot_disc_write(VolumeWriter *writer, const Module *image, uint64_t psw, Error *error);
