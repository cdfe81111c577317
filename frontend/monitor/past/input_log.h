/* The cards or lines that one device has read, kept in a scratch file so that it can read them
 * again. The host is asked for each only once. */
#pragma once

#include "devices/host.h"
#include "frontend/monitor/past/scratch_file.h"

/* Zero is an empty one, for a medium that is at its start. */
typedef struct {
    ScratchFile file;
    uint64_t first, end; /* it holds the records with these numbers */
    bool waiting;        /* the host had no record when it was last asked */
    bool failed;         /* a record went unkept */
    Error failure;
} InputLog;

/* Forgets everything. The host's next record will have this number. */
void input_log_restart(InputLog *log, uint64_t first);

/* Answers a request made at cycle `now`. In a replay the device waits for its record exactly as
 * long as it did the first time. */
HostResult input_log_serve(InputLog *log, Host host, HostRequest *request, uint64_t now,
                           bool replaying);
