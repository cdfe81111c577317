#include "mem/host_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 16,
    MOST_LINKS = 40,
};

bool host_file_is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool host_file_is_ordinary(const char *path)
{
    struct stat status;
    return !host_file_is_standard(path) && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

const char *host_scratch_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && *folder != '\0' ? folder : "/tmp";
}

const char *host_file_name(const char *path)
{
    return host_file_is_standard(path) ? "<stdin>" : path;
}

bool host_file_cannot_read(const char *name, int cause, Error *error)
{
    return error_set(error, "%s: cannot read it: %s", name, strerror(cause));
}

int host_file_open(const char *path, Error *error)
{
    const int descriptor = host_file_is_standard(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                       : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (descriptor < 0) {
        host_file_cannot_read(host_file_name(path), errno, error);
    } else if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        host_file_cannot_read(host_file_name(path), EISDIR, error);
        close(descriptor);
        return -1;
    }
    return descriptor;
}

bool host_file_refuse_size(const char *name, size_t limit, Error *error)
{
    return error_set(error, "%s: it is larger than the file size limit of %zu bytes", name, limit);
}

static bool read_all(int descriptor, const char *name, size_t limit, ByteArray *bytes, Error *error)
{
    while (bytes->count <= limit) {
        ARRAY_RESERVE(bytes, bytes->count + READ_SIZE);
        const ssize_t count = read(descriptor, bytes->items + bytes->count, READ_SIZE);
        if (count <= 0) {
            return count == 0 || host_file_cannot_read(name, errno, error);
        }
        bytes->count += (size_t)count;
    }
    return host_file_refuse_size(name, limit, error);
}

bool host_file_read(const char *path, size_t limit, ByteArray *bytes, Error *error)
{
    *bytes = (ByteArray){0};
    const int descriptor = host_file_open(path, error);
    if (descriptor < 0) {
        return false;
    }
    const bool is_read = read_all(descriptor, host_file_name(path), limit, bytes, error);
    close(descriptor);
    if (!is_read) {
        free(bytes->items);
        *bytes = (ByteArray){0};
    }
    return is_read;
}

/* Up to and including the last slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (int)(slash - path + 1);
}

/* The path with its folder made absolute and free of links, if that folder exists. */
static char *in_real_folder(const char *path)
{
    char *folder = format_string("%.*s.", folder_length(path), path);
    char *real = realpath(folder, NULL);
    char *result =
        real == NULL ? copy_string(path) : format_string("%s/%s", real, path + folder_length(path));
    free(real);
    free(folder);
    return result;
}

static bool names_descriptor(const char *real_path)
{
    return strncmp(real_path, "/proc/", strlen("/proc/")) == 0;
}

/* Where a write to the path would land. Unlike realpath, it follows a link to a missing file. */
static char *follow_links(const char *path)
{
    char *current = in_real_folder(path);
    for (int hop = 0; hop < MOST_LINKS && !names_descriptor(current); hop++) {
        char target[PATH_MAX];
        const int length = (int)readlink(current, target, sizeof target);
        if (length <= 0) {
            break;
        }
        const int kept = target[0] == '/' ? 0 : folder_length(current);
        char *next = format_string("%.*s%.*s", kept, current, length, target);
        free(current);
        current = in_real_folder(next);
        free(next);
    }
    return current;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* A standard stream is shared rather than opened again, to keep its place in a redirected file. */
static int open_directly(const char *path, const struct stat *status)
{
    for (int standard = STDOUT_FILENO; standard <= STDERR_FILENO; standard++) {
        struct stat other;
        if (fstat(standard, &other) == 0 && same_file(status, &other)) {
            return fcntl(standard, F_DUPFD_CLOEXEC, 0);
        }
    }
    return open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
}

static int open_temporary(OutputFile *file, const struct stat *older)
{
    if (older != NULL && access(file->destination, W_OK) != 0) {
        return -1;
    }
    for (unsigned attempt = 0;; attempt++) {
        char *name = format_string("%.*s.u90-%d-%u", folder_length(file->destination),
                                   file->destination, (int)getpid(), attempt);
        const mode_t mode = older != NULL ? older->st_mode & 0777 : 0666;
        const int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0) {
            file->temporary = name;
            if (older != NULL) {
                fchmod(descriptor, mode);
            }
            return descriptor;
        }
        free(name);
        if (errno != EEXIST) {
            return -1;
        }
    }
}

static int open_output(OutputFile *file, const char *path)
{
    if (host_file_is_standard(path)) {
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    }
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!exists && (errno != ENOENT || *path == '\0')) {
        return -1;
    }
    char *destination = follow_links(path);
    if (exists && (!S_ISREG(status.st_mode) || names_descriptor(destination))) {
        free(destination);
        return open_directly(path, &status);
    }
    file->destination = destination;
    return open_temporary(file, exists ? &status : NULL);
}

static bool give_up(OutputFile *file, Error *error)
{
    error_set(error, "%s: cannot write it: %s", file->name, strerror(errno));
    output_file_abandon(file);
    return false;
}

bool output_file_open(OutputFile *file, const char *path, Error *error)
{
    *file = (OutputFile){.name = copy_string(host_file_is_standard(path) ? "<stdout>" : path)};
    const int descriptor = open_output(file, path);
    file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (file->stream == NULL && descriptor >= 0) {
        close(descriptor);
    }
    return file->stream != NULL || give_up(file, error);
}

bool output_file_commit(OutputFile *file, Error *error)
{
    const bool has_failed = ferror(file->stream);
    const bool is_closed = fclose(file->stream) == 0;
    file->stream = NULL;
    if (has_failed || !is_closed ||
        (file->temporary != NULL && rename(file->temporary, file->destination) != 0)) {
        return give_up(file, error);
    }
    free(file->temporary);
    file->temporary = NULL;
    output_file_abandon(file);
    return true;
}

void output_file_abandon(OutputFile *file)
{
    if (file->stream != NULL) {
        fclose(file->stream);
    }
    if (file->temporary != NULL) {
        unlink(file->temporary);
    }
    free(file->name);
    free(file->temporary);
    free(file->destination);
    *file = (OutputFile){0};
}

bool host_file_write(const char *path, const void *bytes, size_t length, Error *error)
{
    OutputFile file;
    if (!output_file_open(&file, path, error)) {
        return false;
    }
    if (length > 0) {
        fwrite(bytes, 1, length, file.stream);
    }
    return output_file_commit(&file, error);
}

static bool find_file(const char *path, int standard, struct stat *status)
{
    return (host_file_is_standard(path) ? fstat(standard, status) : stat(path, status)) == 0;
}

bool host_file_would_overwrite(const char *output, const char *other)
{
    struct stat output_status;
    struct stat other_status;
    const bool output_exists = find_file(output, STDOUT_FILENO, &output_status);
    const bool other_exists = find_file(other, STDIN_FILENO, &other_status);
    if (output_exists || other_exists) {
        return output_exists && other_exists && S_ISREG(output_status.st_mode) &&
               same_file(&output_status, &other_status);
    }
    char *output_place = follow_links(output);
    char *other_place = follow_links(other);
    const bool is_same = strcmp(output_place, other_place) == 0;
    free(output_place);
    free(other_place);
    return is_same;
}

bool host_file_check_output(const char *output, const char *input, Error *error)
{
    if (output != NULL && input != NULL && host_file_would_overwrite(output, input)) {
        return error_set(error, "%s: writing it would overwrite the input %s", output,
                         host_file_name(input));
    }
    return true;
}
