/* Hexadecimal text. It is read in either case, and written in upper case with two digits a byte. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* -1 if it is none. */
int hex_digit_value(char character);
/* Whether it is one or more digits and nothing else. */
bool hex_is_number(const char *text);

/* `text` needs 2 * length + 1 bytes, the last for a NUL. */
void hex_format(const uint8_t *bytes, size_t length, char *text);
void hex_print(const uint8_t *bytes, size_t length, FILE *output);
