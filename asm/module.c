#include "asm/module.h"

#include <stdlib.h>

Module module_new(const char *name, CodePage code_page)
{
    return (Module){.name = copy_string(name), .code_page = code_page, .entry_section = NO_SECTION};
}

void module_free(Module *module)
{
    for (size_t i = 0; i < module->sections.count; i++) {
        free(module->sections.items[i].name);
        free(module->sections.items[i].bytes);
        free(module->sections.items[i].text.items);
    }
    for (size_t i = 0; i < module->symbols.count; i++) {
        free(module->symbols.items[i].name);
    }
    for (size_t i = 0; i < module->files.count; i++) {
        free(module->files.items[i].path);
        free(module->files.items[i].text);
    }
    free(module->name);
    free(module->sections.items);
    free(module->symbols.items);
    free(module->relocations.items);
    free(module->files.items);
    free(module->lines.items);
    free(module->punched.items);
    *module = (Module){.entry_section = NO_SECTION};
}
