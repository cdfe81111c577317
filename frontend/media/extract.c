#include <errno.h>
#include <inttypes.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontend/media/media.h"
#include "frontend/media/selection.h"

typedef struct {
    Media *media;
    Volume *volume;
    Selection selection;
    void *paths_written; /* a tsearch tree */

    const Part *part; /* the one being written, or NULL */
    char *path;
    OutputFile output;
    Deblocker deblocker;
    uint64_t records;
    ByteArray line;
} Extraction;

static int compare_paths(const void *a, const void *b)
{
    return strcmp(a, b);
}

static bool make_folder(const char *path, Error *error)
{
    return mkdir(path, 0777) == 0 || errno == EEXIST ||
           error_set(error, "%s: cannot make the folder: %s", path, strerror(errno));
}

/* The medium chooses what comes from `own_start` on, so no link there may be followed. */
static bool make_way(char *path, size_t own_start, Error *error)
{
    for (char *end = path + 1;; end++) {
        end += strcspn(end, "/");
        const char separator = *end;
        struct stat status;
        *end = '\0';
        if (end > path + own_start && lstat(path, &status) == 0 && S_ISLNK(status.st_mode)) {
            return error_set(error, "%s: it is a symbolic link, which is not followed", path);
        }
        if (separator == '\0' || !make_folder(path, error)) {
            return separator == '\0';
        }
        *end = separator;
    }
}

/* Two parts may have one name; the later is told by its file's number, and then by a count. */
static char *unused_path(Extraction *extraction, const char *prefix, const Part *part)
{
    const PartName name = part_name(part);
    char *path = format_string("%s%s", prefix, name.text);
    for (uint64_t suffix = part->file;
         tfind(path, &extraction->paths_written, compare_paths) != NULL; suffix++) {
        free(path);
        path = format_string("%s%s~%" PRIu64, prefix, name.text, suffix);
    }
    tsearch(copy_string(path), &extraction->paths_written, compare_paths);
    return path;
}

static bool choose_path(Extraction *extraction, const Part *part, Error *error)
{
    const MediaSettings *settings = &extraction->media->settings;
    if (settings->output != NULL) {
        extraction->path = copy_string(settings->output);
        return true;
    }
    const bool has_folder = settings->folder != NULL && settings->folder[0] != '\0';
    char *prefix = has_folder ? format_string("%s/", settings->folder) : copy_string("");
    extraction->path = unused_path(extraction, prefix, part);
    const bool clear = make_way(extraction->path, strlen(prefix), error);
    free(prefix);
    return clear &&
           (settings->force || access(extraction->path, F_OK) != 0 ||
            error_set(error, "%s: it exists already; --force replaces it", extraction->path));
}

static bool begin_part(void *context, const Part *part, Error *error)
{
    Extraction *extraction = context;
    const Media *media = extraction->media;
    if (!selection_has(&extraction->selection, part)) {
        return true;
    }
    free(extraction->path);
    if (!choose_path(extraction, part, error) ||
        !host_file_check_output(extraction->path, media->operands.items[0], error) ||
        !output_file_open(&extraction->output, extraction->path, error)) {
        return false;
    }
    const uint32_t length = media->settings.record_length;
    extraction->deblocker.format =
        length != 0 ? (RecordFormat){RECORDS_FIXED, length, 0} : part->label.format;
    extraction->records = 0;
    extraction->part = part;
    return true;
}

static bool write_line(void *context, const uint8_t *bytes, size_t length, Error *error)
{
    Extraction *extraction = context;
    Error cause;
    extraction->records++;
    extraction->line.count = 0;
    if (!record_to_line(bytes, length, extraction->media->settings.code_page, &extraction->line,
                        &cause)) {
        return error_set(error, "%s, record %" PRIu64 ": %s; try another --codepage, or no --text",
                         part_name(extraction->part).text, extraction->records, cause.message);
    }
    fwrite(extraction->line.items, 1, extraction->line.count, extraction->output.stream);
    return true;
}

static bool write_block(void *context, const Part *part, const uint8_t *bytes, size_t length,
                        Error *error)
{
    Extraction *extraction = context;
    if (part != extraction->part) {
        return true;
    }
    if (!extraction->media->settings.text) {
        fwrite(bytes, 1, length, extraction->output.stream);
        return true;
    }
    return deblocker_take(&extraction->deblocker, bytes, length, write_line, extraction, error) ||
           volume_locate(extraction->volume, error);
}

static bool end_part(void *context, const Part *part, bool whole, Error *error)
{
    Extraction *extraction = context;
    Media *media = extraction->media;
    if (part != extraction->part) {
        return true;
    }
    extraction->part = NULL;
    const bool finished = deblocker_finish(&extraction->deblocker, error) ||
                          media->settings.salvage || volume_locate(extraction->volume, error);
    if (!whole || !finished) {
        output_file_abandon(&extraction->output);
        return false;
    }
    if (!output_file_commit(&extraction->output, error)) {
        return false;
    }
    if (media->settings.output == NULL) {
        media_clear_progress(media);
        puts(extraction->path);
    }
    return true;
}

static bool check_settings(const MediaSettings *settings, Error *error)
{
    if (settings->output != NULL && settings->folder != NULL) {
        return error_set(error, "give -o or -C, not both");
    }
    if (settings->record_length != 0 && !settings->text) {
        return error_set(error, "--record-length is for --text");
    }
    return settings->record_length <= RECORD_LIMIT ||
           error_set(error, "--record-length: beyond the limit on record length, %d", RECORD_LIMIT);
}

static bool extract(Media *media, Error *error)
{
    const MediaSettings *settings = &media->settings;
    const Selection selection = {media->operands.items + 1, media->operands.count - 1};
    Volume *volume =
        check_settings(settings, error) ? media_open(media, media->operands.items[0], error) : NULL;
    if (volume == NULL) {
        return false;
    }
    Extraction extraction = {.media = media, .volume = volume, .selection = selection};
    const Visitor visitor = {begin_part, write_block, end_part, &extraction, settings->raw};
    const bool single = settings->output != NULL;
    const bool extracted = ((selection.count == 0 && !single) ||
                            selection_check(&selection, volume, settings->raw, single, error)) &&
                           contents_walk(volume, &visitor, error);
    tdestroy(extraction.paths_written, free);
    free(extraction.path);
    free(extraction.line.items);
    volume_close(volume);
    return extracted;
}

static const Option OPTIONS[] = {
    {"directory", 'C', "FOLDER", "write into FOLDER, which is made if need be",
     OPTION_TEXT(MediaSettings, folder)},
    {"output", 'o', "FILE", "write the one file or member to FILE; - is standard output",
     OPTION_TEXT(MediaSettings, output)},
    {"text", 't', NULL, "write each record as a line of UTF-8", OPTION_FLAG(MediaSettings, text)},
    {"record-length", 0, "N", "with --text, take records of N bytes whatever the labels say",
     OPTION_COUNT(MediaSettings, record_length)},
    {"raw", 0, NULL, "pay no heed to labels and libraries", OPTION_FLAG(MediaSettings, raw)},
    {"force", 0, NULL, "replace files that exist", OPTION_FLAG(MediaSettings, force)},
    MEDIA_SALVAGE_OPTION,
    MEDIA_CODE_PAGE_OPTION,
};

const MediaCommand MEDIA_EXTRACT = {
    .name = "extract",
    .summary = "copy files and members from a medium to the host",
    .usage = {"media extract", "MEDIUM [NAME]...",
              "Copy files and members to the host, byte for byte or with --text as lines. A NAME\n"
              "is a file's number, a data set's name, a member's name, or DATA.SET/MEMBER.\n"
              "Without one, everything but the labels is extracted.\n",
              "For example:\n"
              "  u90 media extract library.het -C library\n"
              "  u90 media extract library.het SOURCE/PAYROLL --text -o payroll.asm\n"},
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = extract,
};
