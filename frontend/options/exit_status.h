/* The exit statuses of every command. */
#pragma once

typedef enum {
    STATUS_OK = 0,
    STATUS_FAILED = 1,    /* the guest, a test or an assertion */
    STATUS_BAD_INPUT = 2, /* the command line or a file */
    STATUS_LIMIT = 3,     /* --max-cycles ran out */
    STATUS_INTERRUPTED = 130,
} ExitStatus;
