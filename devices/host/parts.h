/* The inside of the file host: attach.c gives devices their files, and input.c, paper.c and
 * images.c answer the requests. */
#pragma once

#include "devices/host/file_host.h"
#include "devices/host/output.h"
#include "devices/media/deck_file.h"
#include "mem/host_text.h"

typedef enum {
    INPUT_STANDARD,
    INPUT_LINES, /* of a named file or pipe, as they are asked for */
    INPUT_DECK,  /* an ordinary file of cards, checked whole when it is attached */
} InputKind;

typedef struct Input {
    InputKind kind;
    char *path; /* NULL if there is none */
    DeckFile deck;
    TextReader *lines;
    uint64_t lines_taken;
    bool jammed; /* by a bad line */
    bool ended;
    struct Input *next; /* the deck behind it in the hopper */
} Input;

/* Which members a device uses depends on its kind. */
typedef struct {
    Mount mount;
    Input input;
    Output *output;
    Tape *tape;
    CkdDisc *disc;
    char *last_warning;
} Medium;

/* The console's current line. */
typedef struct {
    ByteArray held; /* typed and not yet written: trailing blanks, or all of it */
    bool begun;
} ConsoleLine;

struct FileHost {
    FileHostOptions options;
    Medium media[UNIT_COUNT];
    TextReader *standard_input; /* opened when first needed */
    Output *standard_output;
    ConsoleLine console;
    ByteArray scratch;

    Trouble trouble;
    Error trouble_error;

    PaperWindow window;
    bool keyboard;
    ARRAY(char *) typed;
};

void medium_clear(Medium *medium);

/* Tells the user, unless it is what this device said last. */
void host_warn(FileHost *files, Medium *medium, const char *message);
void host_set_trouble(FileHost *files, Trouble trouble, const Error *error);

HostResult input_read_card(FileHost *files, Medium *medium, HostRequest *request);
HostResult input_read_line(FileHost *files, Medium *medium, HostRequest *request);

HostResult paper_print(FileHost *files, Medium *medium, const HostRequest *request);
HostResult paper_type(FileHost *files, Medium *medium, const HostRequest *request);
HostResult paper_punch(FileHost *files, Medium *medium, const HostRequest *request);
/* Shows the console's line before it waits for an answer, and the answer in the panel after. */
void paper_prompt(FileHost *files);
void paper_show_answer(FileHost *files, const uint8_t *codes, size_t length);

HostResult images_serve_tape(FileHost *files, Medium *medium, HostRequest *request);
HostResult images_serve_disc(FileHost *files, Medium *medium, HostRequest *request);
