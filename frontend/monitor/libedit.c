#include "frontend/monitor/libedit.h"

#include <dlfcn.h>

#define FIND(name) (libedit->name = dlsym(library, #name))

bool libedit_load(Libedit *libedit, Error *error)
{
    /* Debian's name for it, and that of other systems. */
    void *library = dlopen("libedit.so.2", RTLD_LAZY) ?: dlopen("libedit.so.0", RTLD_LAZY);
    return (library != NULL && FIND(el_init) && FIND(el_end) && FIND(el_get) && FIND(el_set) &&
            FIND(el_wset) && FIND(el_source) && FIND(el_gets) && FIND(el_line) &&
            FIND(el_deletestr) && FIND(el_insertstr) && FIND(history_init) && FIND(history_end) &&
            FIND(history)) ||
           error_set(error, "the terminal needs libedit, though -e and -x do not: %s", dlerror());
}
