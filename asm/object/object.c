#include "asm/object/object.h"

#include "asm/object/elf_file.h"
#include "asm/object/object_deck.h"

bool object_is_recognised(const uint8_t *bytes, size_t length)
{
    return elf_file_is_recognised(bytes, length) || object_deck_is_recognised(bytes, length);
}

bool object_read(const char *name, const uint8_t *bytes, size_t length, CodePage code_page,
                 Modules *modules, Error *error)
{
    if (object_deck_is_recognised(bytes, length) && !elf_file_is_recognised(bytes, length)) {
        return object_deck_read(name, bytes, length, code_page, modules, error);
    }
    Module module;
    if (!elf_file_read(name, bytes, length, code_page, &module, error)) {
        return false;
    }
    ARRAY_APPEND(modules, module);
    return true;
}
