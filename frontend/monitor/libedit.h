/* libedit, loaded only when there is a terminal. Linking it would add a millisecond to every start
 * of u90, which is a tenth of a short run. */
#pragma once

#include <histedit.h>

#include "mem/error.h"

typedef struct {
    typeof(el_init) *el_init;
    typeof(el_end) *el_end;
    typeof(el_get) *el_get;
    typeof(el_set) *el_set;
    typeof(el_wset) *el_wset;
    typeof(el_source) *el_source;
    typeof(el_gets) *el_gets;
    typeof(el_line) *el_line;
    typeof(el_deletestr) *el_deletestr;
    typeof(el_insertstr) *el_insertstr;
    typeof(history_init) *history_init;
    typeof(history_end) *history_end;
    typeof(history) *history;
} Libedit;

/* It stays loaded, so once this has succeeded it always does. */
bool libedit_load(Libedit *libedit, Error *error);
