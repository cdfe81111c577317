/* The ordinary host: each device's medium is a file.
 *
 * Until something else is attached, the reader and the console's keyboard share standard input,
 * and the printer and the console share standard output. The path "-" names those too. Nothing is
 * read from standard input before the guest asks, and output is written as the guest goes.
 *
 *     FileHost *files = file_host_open(&options);
 *     io_open(&io, &cpu, file_host_interface(files));
 *     if (file_host_attach(files, address, path, mode, &error))
 *         io_mount(&io, address, file_host_mount(files, address));
 */
#pragma once

#include <signal.h>

#include "devices/configuration.h"
#include "devices/host.h"
#include "mem/ebcdic.h"

typedef struct FileHost FileHost;

typedef struct {
    CodePage code_page;
    bool standard_input_taken; /* by the monitor or the program: the guest finds it empty */
    /* While this is set, a read that would block gives up, and the device asks again later. Its
     * signal breaks a read that is already blocked. May be NULL. */
    const volatile sig_atomic_t *interrupted;
    /* Hears of what the user should know while the guest goes on: a full host disc, a damaged
     * image. May be NULL. */
    void (*warn)(void *listener, const char *message);
    void *listener;
} FileHostOptions;

FileHost *file_host_open(const FileHostOptions *options);
void file_host_close(FileHost *files);
Host file_host_interface(FileHost *files);

typedef enum {
    ATTACH_WRITABLE, /* a missing tape or disc is made; a printer's or punch's file starts empty */
    ATTACH_READ_ONLY,
    ATTACH_APPEND, /* writable, but a printer's, punch's or console's file keeps what it has */
} AttachMode;

/* A failure leaves the device as it was. A reader's file is always read-only. The console has two
 * files: read-only is its keyboard, and writable its paper. */
bool file_host_attach(FileHost *files, uint16_t address, const char *path, AttachMode mode,
                      Error *error);
/* Puts a deck behind those that the reader has, with no end of deck between. */
bool file_host_stack_deck(FileHost *files, const char *path, Error *error);
/* The console goes back to the standard streams; any other device is left with no medium. */
void file_host_detach(FileHost *files, uint16_t address);

Mount file_host_mount(const FileHost *files, uint16_t address);
/* NULL if there is no file, "-" for a standard stream. For the console, `input` picks the side. */
const char *file_host_path(const FileHost *files, uint16_t address, bool input);
/* The path of one of the reader's decks, the first being 0; NULL past the last. */
const char *file_host_deck_path(const FileHost *files, unsigned deck);
/* The file of a tape or disc, for an undo journal to observe; otherwise NULL. */
ImageFile *file_host_image(FileHost *files, uint16_t address);
/* NULL unless a disc is attached there. */
CkdDisc *file_host_disc(FileHost *files, uint16_t address);

typedef enum {
    TROUBLE_NONE,
    TROUBLE_BAD_INPUT,   /* the Error has file, line and column: end the run with status 2 */
    TROUBLE_CLOSED_PIPE, /* nobody reads the output: end the run quietly */
} Trouble;

/* Call this after each cpu_run. A device that meets a bad card or line stands still until the
 * trouble has been taken; if the run then goes on, the guest gets a data check. */
Trouble file_host_take_trouble(FileHost *files, Error *error);

/* Writes out a console line that has not had its carriage return. Call it when the machine stops.
 */
void file_host_flush(FileHost *files);

/* For a panel. `show` gets all that the printer and the console put out, and the lines that the
 * console reads, as UTF-8 with newlines, form feeds and carriage returns, whatever file gets it
 * too. */
typedef struct {
    void *context;
    void (*show)(void *context, uint16_t device, const char *text, size_t length);
} PaperWindow;

void file_host_show_paper(FileHost *files, PaperWindow window);
/* From now on, a console with no file for its keyboard waits for file_host_type_line. */
void file_host_use_keyboard(FileHost *files);
/* Queues a line of UTF-8. False if it is too long or a character has no code. */
bool file_host_type_line(FileHost *files, const char *line, Error *error);
