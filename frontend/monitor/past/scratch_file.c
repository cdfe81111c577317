#include "frontend/monitor/past/scratch_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mem/allocate.h"
#include "mem/host_file.h"

static bool complain(Error *error)
{
    return error_set(error, "scratch file in %s: %s", host_scratch_folder(), strerror(errno));
}

static bool create(ScratchFile *file, Error *error)
{
    char *path = format_string("%s/u90-XXXXXX", host_scratch_folder());
    file->descriptor = mkostemp(path, O_CLOEXEC);
    file->is_open = file->descriptor >= 0 || complain(error);
    if (file->is_open) {
        unlink(path);
    }
    free(path);
    return file->is_open;
}

bool scratch_write(ScratchFile *file, uint64_t offset, const void *bytes, size_t length,
                   Error *error)
{
    if (!file->is_open && !create(file, error)) {
        return false;
    }
    errno = ENOSPC; /* what a short write means */
    return pwrite(file->descriptor, bytes, length, (off_t)offset) == (ssize_t)length ||
           complain(error);
}

bool scratch_read(const ScratchFile *file, uint64_t offset, void *bytes, size_t length,
                  Error *error)
{
    errno = EIO;
    return pread(file->descriptor, bytes, length, (off_t)offset) == (ssize_t)length ||
           complain(error);
}

void scratch_close(ScratchFile *file)
{
    if (file->is_open) {
        close(file->descriptor);
    }
    *file = (ScratchFile){0};
}
