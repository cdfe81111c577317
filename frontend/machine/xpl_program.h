/* The file that an XPL compiler writes: records of code, which begin with a header, and then
 * records of data. */
#pragma once

#include "asm/module.h"
#include "devices/media/image_file.h"

/* How long the file is by its header; 0 if the bytes do not begin with one. */
size_t xpl_program_size(const uint8_t *bytes, size_t length);
bool xpl_program_recognise(const ImageFile *file);

/* A module of one section, XPLPROG: the code, and the data right behind it. */
bool xpl_program_read(const char *path, CodePage code_page, Module *module, Error *error);
