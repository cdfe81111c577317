#include "devices/media/medium_format.h"

#include <string.h>
#include <strings.h>

/* The first is the format's name, and all serve as extensions. */
static const char *const DISC_NAMES[] = {"ckd", "8414", "2314", "disc", "disk", "dsk", "dasd"};

const char *medium_format_name(MediumFormat format)
{
    return format.kind == MEDIUM_DECK   ? deck_format_name(format.deck)
           : format.kind == MEDIUM_TAPE ? tape_format_name(format.tape)
                                        : DISC_NAMES[0];
}

bool medium_format_from_name(const char *name, MediumFormat *format)
{
    *format = (MediumFormat){.kind = MEDIUM_DISC};
    for (size_t i = 0; i < COUNT_OF(DISC_NAMES); i++) {
        if (strcasecmp(name, DISC_NAMES[i]) == 0) {
            return true;
        }
    }
    format->kind = tape_format_from_name(name, &format->tape) ? MEDIUM_TAPE : MEDIUM_DECK;
    return format->kind == MEDIUM_TAPE || deck_format_from_name(name, &format->deck);
}

MediumFormat medium_format_from_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    MediumFormat format;
    if (dot != NULL && medium_format_from_name(dot + 1, &format)) {
        return format;
    }
    return (MediumFormat){.kind = MEDIUM_DECK, .deck = deck_format_from_extension(path)};
}
