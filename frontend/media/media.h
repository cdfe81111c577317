/* What the subcommands of `u90 media` share. Each is a MediaCommand in a file of its own. */
#pragma once

#include <signal.h>

#include "devices/media/volume.h"
#include "devices/media/volume_writer.h"
#include "frontend/machine/program.h"
#include "frontend/options/options.h"

/* A subcommand's table says which of these it takes. */
typedef struct {
    CodePage code_page;
    const char *format, *output, *folder, *serial, *owner, *track;
    uint64_t cylinders, block_size, record_length, file, blocks;
    bool force, binary, text, raw, salvage;
    ProgramOptions program;
} MediaSettings;

typedef struct {
    MediaSettings settings;
    Words operands;
    const volatile sig_atomic_t *interrupted;
    bool shows_progress;
    double next_progress; /* by host_seconds */
    bool progress_on_screen;
    const char *progress_name;
} Media;

typedef struct {
    const char *name;
    const char *summary;
    Usage usage;
    const Option *options;
    size_t option_count;
    size_t fewest_operands, most_operands;
    bool takes_program;
    bool prints; /* as it goes, so that progress on the same terminal would be in the way */
    bool (*run)(Media *media, Error *error);
} MediaCommand;

extern const MediaCommand MEDIA_CREATE, MEDIA_LIST, MEDIA_DUMP, MEDIA_EXTRACT, MEDIA_CONVERT,
    MEDIA_BOOT;

#define MEDIA_CODE_PAGE_OPTION                                              \
    {                                                                       \
        "codepage", 0, "univac|037", "the code of text; univac by default", \
            OPTION_CODE_PAGE(MediaSettings, code_page)                      \
    }
#define MEDIA_FORMAT_OPTION                                                                \
    {                                                                                      \
        "format", 'f', "FORMAT", "text, ebcdic, columns, aws, het, het-bzip2, tap or ckd", \
            OPTION_TEXT(MediaSettings, format)                                             \
    }
#define MEDIA_CYLINDERS_OPTION                                          \
    {                                                                   \
        "cylinders", 0, "N", "make a disc of N cylinders, not all 203", \
            OPTION_COUNT(MediaSettings, cylinders)                      \
    }
#define MEDIA_SALVAGE_OPTION                                     \
    {                                                            \
        "salvage", 0, NULL, "keep what comes before any damage", \
            OPTION_FLAG(MediaSettings, salvage)                  \
    }

Volume *media_open(Media *media, const char *path, Error *error);
/* What the settings and the name ask of a new medium. It will replace an older file. */
bool media_writer_options(const Media *media, const char *path, WriterOptions *options,
                          Error *error);
/* Ends a tape with two marks, and any other medium with one. */
bool media_put_last_marks(VolumeWriter *writer, Error *error);

void media_warn(Media *media, const char *message);
/* False when the work should stop: Ctrl-C was pressed, or nobody reads the output. */
bool media_progress(Media *media, const char *name, uint64_t done, uint64_t total);
void media_clear_progress(Media *media);
