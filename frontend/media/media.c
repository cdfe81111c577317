#include "frontend/media/media.h"

#include <stdio.h>

#include "frontend/machine/pace.h"

static const double PROGRESS_INTERVAL = 0.1;

void media_clear_progress(Media *media)
{
    if (media->progress_on_screen) {
        fputs("\r\033[K", stderr);
    }
    media->progress_on_screen = false;
}

bool media_progress(Media *media, const char *name, uint64_t done, uint64_t total)
{
    if (media->shows_progress && total > 0 && host_seconds() >= media->next_progress) {
        fprintf(stderr, "\r%.60s: %u%%\033[K", name, (unsigned)(done * 100 / total));
        media->progress_on_screen = true;
        media->next_progress = host_seconds() + PROGRESS_INTERVAL;
    }
    return !*media->interrupted && !ferror(stdout);
}

void media_warn(Media *media, const char *message)
{
    media_clear_progress(media);
    fflush(stdout);
    fprintf(stderr, "u90: warning: %s\n", message);
}

static void hear_warning(void *media, const char *message)
{
    media_warn(media, message);
}

static bool hear_progress(void *listener, uint64_t done, uint64_t total)
{
    Media *media = listener;
    return media_progress(media, media->progress_name, done, total);
}

Volume *media_open(Media *media, const char *path, Error *error)
{
    const VolumeOptions options = {media->settings.code_page, media->settings.salvage, hear_warning,
                                   hear_progress, media};
    media->progress_name = path;
    return volume_open(path, &options, error);
}

bool media_writer_options(const Media *media, const char *path, WriterOptions *options,
                          Error *error)
{
    const MediaSettings *settings = &media->settings;
    *options = (WriterOptions){medium_format_from_extension(path), settings->code_page,
                               settings->cylinders, true};
    if (settings->cylinders < 1 || settings->cylinders > CKD_CYLINDERS) {
        return error_set(error, "--cylinders: a disc has 1 to %d", CKD_CYLINDERS);
    }
    return settings->format == NULL ||
           medium_format_from_name(settings->format, &options->format) ||
           error_set(error,
                     "--format: '%s' is not text, ebcdic, columns, aws, het, het-bzip2, tap or ckd",
                     settings->format);
}

bool media_put_last_marks(VolumeWriter *writer, Error *error)
{
    return writer_put_mark(writer, error) &&
           (writer->options.format.kind != MEDIUM_TAPE || writer_put_mark(writer, error));
}
