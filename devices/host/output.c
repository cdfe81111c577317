#include "devices/host/output.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mem/allocate.h"
#include "mem/host_file.h"

static Output *output_of(const char *path, int descriptor)
{
    Output *output = allocate(1, sizeof *output);
    *output = (Output){copy_string(path), descriptor, 1, .open_line = -1, .broken_line = -1};
    return output;
}

Output *output_standard(void)
{
    return output_of("-", STDOUT_FILENO);
}

/* The lock comes first, so that a file that another machine is writing is left as it is. */
static bool claim_file(Output *output, bool append, Error *error)
{
    struct stat status;
    output->own_file = fstat(output->descriptor, &status) == 0 && S_ISREG(status.st_mode);
    if (output->own_file && flock(output->descriptor, LOCK_EX | LOCK_NB) != 0 &&
        errno == EWOULDBLOCK) {
        return error_set(error, "%s: in use: it is already attached for writing", output->path);
    }
    if (output->own_file && !append && ftruncate(output->descriptor, 0) != 0) {
        return error_set(error, "%s: cannot write: %s", output->path, strerror(errno));
    }
    return true;
}

Output *output_open(const char *path, bool append, Error *error)
{
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOCTTY, 0666);
    if (descriptor < 0) {
        error_set(error, "%s: cannot write: %s", path, strerror(errno));
        return NULL;
    }
    Output *output = output_of(path, descriptor);
    if (!claim_file(output, append, error)) {
        output_release(output);
        return NULL;
    }
    return output;
}

bool output_is_file(const Output *output, const char *path)
{
    struct stat ours;
    struct stat named;
    return strcmp(output->path, path) == 0 ||
           (!host_file_is_standard(path) && fstat(output->descriptor, &ours) == 0 &&
            stat(path, &named) == 0 && ours.st_dev == named.st_dev && ours.st_ino == named.st_ino);
}

Output *output_share(Output *output)
{
    output->users++;
    return output;
}

static bool is_standard(const Output *output)
{
    return host_file_is_standard(output->path);
}

void output_release(Output *output)
{
    if (output == NULL || --output->users > 0) {
        return;
    }
    if (!is_standard(output)) {
        close(output->descriptor);
    }
    free(output->path);
    free(output);
}

static bool abandon_write(Output *output, size_t written, int cause, Error *error)
{
    const bool left_part =
        written > 0 &&
        (!output->own_file ||
         ftruncate(output->descriptor, lseek(output->descriptor, 0, SEEK_END) - written) != 0);
    output->pipe_closed = cause == EPIPE;
    return error_set(error, "%s: cannot write%s: %s",
                     is_standard(output) ? "standard output" : output->path,
                     left_part ? " all of a record" : "", strerror(cause));
}

bool output_write(Output *output, const void *bytes, size_t length, Error *error)
{
    for (size_t done = 0; done < length;) {
        const ssize_t count = write(output->descriptor, (const char *)bytes + done, length - done);
        if (count > 0) {
            done += count;
        } else if (count < 0 && errno == EAGAIN) {
            poll(&(struct pollfd){.fd = output->descriptor, .events = POLLOUT}, 1, -1);
        } else if (count == 0 || errno != EINTR) {
            return abandon_write(output, done, count == 0 ? ENOSPC : errno, error);
        }
    }
    return true;
}

/* The newline that breaks a line is borrowed from its device's next advance. */
bool output_write_text(Output *output, uint16_t device, const char *text, size_t length,
                       Error *error)
{
    if (length > 0 && output->broken_line == device) {
        const bool repaid = text[0] == '\n' || text[0] == '\r';
        output->broken_line = -1;
        text += repaid;
        length -= repaid;
    }
    if (length == 0) {
        return true;
    }
    if (output->open_line >= 0 && output->open_line != device) {
        if (!output_write(output, "\n", 1, error)) {
            return false;
        }
        output->broken_line = output->open_line;
    }
    output->open_line = text[length - 1] == '\n' || text[length - 1] == '\f' ? -1 : device;
    return output_write(output, text, length, error);
}
