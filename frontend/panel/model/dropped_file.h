/* What a file that is dropped on the window is for. */
#pragma once

typedef enum {
    DROPPED_PROGRAM, /* also a file that cannot be read, for `load` to say why */
    DROPPED_BOOT_DECK,
    DROPPED_DATA_DECK,
    DROPPED_TAPE,
    DROPPED_DISC,
} DroppedKind;

DroppedKind dropped_file_kind(const char *path);
