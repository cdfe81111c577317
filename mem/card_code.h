/* The holes that stand for each EBCDIC code in a card column (UP-7935 table C-3). Those that the
 * table leaves out are punched as on System/360 (A).
 *
 * A column is 12 bits, from the top of the card down: rows 12, 11, 0, 1 ... 9, row 12 being 0x800.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

uint16_t card_column_from_ebcdic(uint8_t code);
/* False if the holes stand for no code, as when two of rows 1 to 7 are punched. */
bool card_column_to_ebcdic(uint16_t column, uint8_t *code);
