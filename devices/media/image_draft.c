#include "devices/media/image_draft.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool refuse_existing(const char *path, Error *error)
{
    return error_set(error, "%s: it exists already", path);
}

static bool open_temporary(ImageDraft *draft, const char *path, Error *error)
{
    if (draft->output.temporary == NULL) {
        return error_set(error, "%s: an image must be an ordinary file", path);
    }
    if (!image_file_open(&draft->file, draft->output.temporary, IMAGE_UPDATE, error)) {
        return false;
    }
    free(draft->file.path);
    draft->file.path = copy_string(path);
    return true;
}

bool image_draft_begin(ImageDraft *draft, const char *path, bool replace, Error *error)
{
    *draft = (ImageDraft){.replace = replace};
    const bool exists = access(path, F_OK) == 0;
    if (exists && !replace) {
        return refuse_existing(path, error);
    }
    if ((!exists || image_file_open(&draft->replaced, path, IMAGE_UPDATE, error)) &&
        output_file_open(&draft->output, path, error) && open_temporary(draft, path, error)) {
        return true;
    }
    return image_draft_end(draft, false, error);
}

static bool put_in_place(ImageDraft *draft, Error *error)
{
    OutputFile *output = &draft->output;
    /* Unlike a rename, a link cannot replace what another process has made meanwhile. */
    if (!draft->replace && link(output->temporary, output->destination) == 0) {
        return true;
    }
    if (!draft->replace && errno == EEXIST) {
        return refuse_existing(output->name, error);
    }
    return output_file_commit(output, error);
}

bool image_draft_end(ImageDraft *draft, bool complete, Error *error)
{
    const bool in_place = complete && put_in_place(draft, error);
    output_file_abandon(&draft->output);
    image_file_close(&draft->file);
    image_file_close(&draft->replaced);
    return in_place;
}
