#include "cpu/semantics/edit.h"

Edited edit_apart(Psw *psw, uint8_t *mask, size_t length, const uint8_t *source)
{
    return edit_bytes(&(Execution){.psw = psw, .threaded = true}, mask, length, source);
}
