#include "devices/media/image_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "mem/allocate.h"
#include "mem/host_file.h"

enum {
    /* The kernel looks for a fatal signal only between the pages of a write. */
    SMALLEST_HOST_PAGE = 4096,
    CHECKSUM_STEP = 64 * 1024,
};

static bool host_error(const ImageFile *file, const char *action, int number, Error *error)
{
    return error_set(error, "%s: cannot %s: %s", file->path, action, strerror(number));
}

static bool open_descriptor(ImageFile *file, ImageMode mode, Error *error)
{
    /* O_NONBLOCK keeps a named pipe from hanging the open. */
    const int common = O_CLOEXEC | O_NONBLOCK | O_NOCTTY;
    const int access = mode == IMAGE_READ ? O_RDONLY : O_RDWR;
    file->descriptor =
        open(file->path, common | access | (mode == IMAGE_CREATE ? O_CREAT : 0), 0666);
    const int cause = errno;
    if (file->descriptor < 0 && file->writable &&
        (cause == EROFS || cause == EACCES || cause == EPERM)) {
        file->refusal = cause;
        file->descriptor = open(file->path, common | O_RDONLY);
    }
    return file->descriptor >= 0 || host_error(file, "open", cause, error);
}

static bool lock(const ImageFile *file, Error *error)
{
    /* A file system that has no locks is still usable. */
    if (flock(file->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        return error_set(error,
                         "%s: in use: it is already attached for writing, by this or another "
                         "process",
                         file->path);
    }
    return true;
}

static bool measure(ImageFile *file, Error *error)
{
    struct stat status;
    if (fstat(file->descriptor, &status) != 0) {
        return host_error(file, "open", errno, error);
    }
    if (!S_ISREG(status.st_mode) && !S_ISCHR(status.st_mode)) {
        return error_set(error, "%s: an image must be an ordinary file", file->path);
    }
    file->size = (uint64_t)status.st_size;
    return true;
}

bool image_file_open(ImageFile *file, const char *path, ImageMode mode, Error *error)
{
    *file = (ImageFile){.path = copy_string(path), .writable = mode != IMAGE_READ};
    if (open_descriptor(file, mode, error) && (!file->writable || lock(file, error)) &&
        measure(file, error)) {
        return true;
    }
    image_file_close(file);
    return false;
}

bool image_file_peek(ImageFile *file, const char *path)
{
    Error ignored;
    return host_file_is_ordinary(path) && image_file_open(file, path, IMAGE_READ, &ignored);
}

void image_file_close(ImageFile *file)
{
    if (file->path != NULL && file->descriptor >= 0) {
        close(file->descriptor);
    }
    free(file->path);
    *file = (ImageFile){.descriptor = -1};
}

bool image_file_read(const ImageFile *file, uint64_t offset, void *bytes, size_t length,
                     Error *error)
{
    for (size_t done = 0; done < length;) {
        const ssize_t count =
            pread(file->descriptor, (char *)bytes + done, length - done, (off_t)(offset + done));
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0) {
            return image_file_damaged(file, offset + done, error, "the file ends too soon");
        } else if (errno != EINTR) {
            return host_error(file, "read", errno, error);
        }
    }
    return true;
}

static bool begin_change(ImageFile *file, uint64_t offset, uint64_t length, Error *error)
{
    if (!file->writable) {
        return error_set(error, "%s: cannot write: it is attached read-only", file->path);
    }
    if (file->refusal != 0) {
        return host_error(file, "write", file->refusal, error);
    }
    file->changes++;
    return file->before_change == NULL ||
           file->before_change(file->observer, file, offset, length, error);
}

/* Takes off whatever a failed write has added to the file. */
static bool abandon_write(ImageFile *file, uint64_t reached, int cause, Error *error)
{
    if (reached > file->size && ftruncate(file->descriptor, (off_t)file->size) != 0) {
        Error ignored;
        measure(file, &ignored);
    }
    return host_error(file, "write", cause, error);
}

bool image_file_write(ImageFile *file, uint64_t offset, const void *bytes, size_t length,
                      Error *error)
{
    if (!begin_change(file, offset, length, error)) {
        return false;
    }
    for (size_t done = 0; done < length;) {
        const ssize_t count = pwrite(file->descriptor, (const char *)bytes + done, length - done,
                                     (off_t)(offset + done));
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            return abandon_write(file, offset + done, count == 0 ? ENOSPC : errno, error);
        }
    }
    if (length > 0 && offset + length > file->size) {
        file->size = offset + length;
    }
    return true;
}

bool image_file_truncate(ImageFile *file, uint64_t size, Error *error)
{
    if (size == file->size) {
        return true;
    }
    const uint64_t first = size < file->size ? size : file->size;
    if (!begin_change(file, first, size + file->size - 2 * first, error)) {
        return false;
    }
    if (ftruncate(file->descriptor, (off_t)size) != 0) {
        return host_error(file, "write", errno, error);
    }
    file->size = size;
    return true;
}

bool image_file_checksum(const ImageFile *file, uint32_t *checksum, Error *error)
{
    uint8_t bytes[CHECKSUM_STEP];
    *checksum = 0;
    for (uint64_t offset = 0; offset < file->size; offset += sizeof bytes) {
        const uint64_t left = file->size - offset;
        const size_t length = left < sizeof bytes ? left : sizeof bytes;
        if (!image_file_read(file, offset, bytes, length, error)) {
            return false;
        }
        *checksum = (uint32_t)crc32_z(*checksum, bytes, length);
    }
    return true;
}

bool image_write_is_atomic(uint64_t offset, size_t length)
{
    return offset % SMALLEST_HOST_PAGE + length <= SMALLEST_HOST_PAGE;
}

bool image_file_damaged(const ImageFile *file, uint64_t offset, Error *error, const char *format,
                        ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return error_set(error, "%s: damaged at byte offset %" PRIu64 ": %s", file->path, offset,
                     cause);
}
