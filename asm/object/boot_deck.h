/* A self-loading deck: two cards for the channel, the card loader, and the program's text.
 * docs/io.md gives the layout. */
#pragma once

#include "asm/module.h"
#include "mem/error.h"

/* Appends 80-byte cards that load the linked program and start it with `psw`. `loader` is
 * rom_module("loader"). */
bool boot_deck_write(const Module *program, uint64_t psw, const Module *loader, ByteArray *deck,
                     Error *error);

/* The lowest double word above low storage at which `length` bytes lie clear of the program. */
uint32_t boot_free_address(const Module *program, uint32_t length);
