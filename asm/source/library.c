#include "asm/source/library.h"

#include <dirent.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "asm/source/source.h"
#include "mem/host_file.h"
#include "mem/host_text.h"

struct Library {
    size_t count;
    Shelf beside_source;
    Shelf shelves[];
};

/* Where two files have one name, the earlier extension wins. */
static const char *const EXTENSIONS[] = {".mac", ".proc", ".prc", ".cpy", ".copy", ".inc",
                                         ".asm", ".mlc",  ".bal", ".s",   ".txt",  ""};

void library_open(Assembler *as, const char *source_path)
{
    const size_t count = as->options->include_count + 1;
    as->library = allocate(1, sizeof(Library) + count * sizeof(Shelf));
    as->library->count = count;
    for (size_t i = 0; i + 1 < count; i++) {
        as->library->shelves[i].folder = as->options->include_folders[i];
    }
    Shelf *beside = &as->library->beside_source;
    if (source_path != NULL) {
        beside->folder = dirname(arena_string(&as->arena, span_of(source_path)));
    }
    beside->is_open = source_path == NULL;
}

static void shelf_free(Shelf *shelf)
{
    free(shelf->members.items);
    name_table_free(&shelf->member_names);
    name_table_free(&shelf->procedures);
}

void library_close(Assembler *as)
{
    for (size_t i = 0; i < as->library->count; i++) {
        shelf_free(&as->library->shelves[i]);
    }
    shelf_free(&as->library->beside_source);
    free(as->library);
}

static Member *add_member(Assembler *as, Shelf *shelf, const char *folder, const char *file_name)
{
    char *path = strcmp(folder, ".") == 0 ? copy_string(file_name)
                                          : format_string("%s/%s", folder, file_name);
    Member member = {.path = arena_string(&as->arena, span_of(path))};
    free(path);
    ARRAY_APPEND(&shelf->members, ARENA_KEEP(&as->arena, member));
    return shelf->members.items[shelf->members.count - 1];
}

static void name_member(Assembler *as, Shelf *shelf, Span name, Member *member)
{
    if (name_table_find(&shelf->member_names, name) == NULL) {
        name_table_put(&shelf->member_names, span_of(arena_upper_case(&as->arena, name)), member);
    }
}

static void open_built_in(Assembler *as, Shelf *shelf)
{
    for (const LibraryMember *next = as->options->library; next != NULL && next->name; next++) {
        Member *member = add_member(as, shelf, "<built-in>", next->name);
        member->built_in_text = next->text;
        name_member(as, shelf, span_of(next->name), member);
    }
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void open_folder(Assembler *as, Shelf *shelf)
{
    struct dirent **entries = NULL;
    const int count = scandir(shelf->folder, &entries, NULL, by_name);
    for (size_t extension = 0; extension < COUNT_OF(EXTENSIONS); extension++) {
        for (int i = 0; i < count; i++) {
            const char *name = entries[i]->d_name;
            const char *dot = strchrnul(name, '.');
            if (dot != name && entries[i]->d_type != DT_DIR &&
                span_is(span_of(dot), EXTENSIONS[extension])) {
                Member *member = add_member(as, shelf, shelf->folder, name);
                name_member(as, shelf, span_between(name, dot), member);
                name_member(as, shelf, span_of(name), member);
            }
        }
    }
    for (int i = 0; i < count; i++) {
        free(entries[i]);
    }
    free(entries);
}

static Shelf *opened(Assembler *as, Shelf *shelf)
{
    if (!shelf->is_open) {
        shelf->is_open = true;
        (shelf->folder != NULL ? open_folder : open_built_in)(as, shelf);
    }
    return shelf;
}

Shelf *library_shelf(Assembler *as, size_t index)
{
    return index < as->library->count ? opened(as, &as->library->shelves[index]) : NULL;
}

/* -1 unless it is an ordinary file: a pipe or a device might never end. */
static off_t file_size(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : -1;
}

bool library_member_is_small(const Member *member)
{
    return member->built_in_text != NULL || file_size(member->path) <= LIBRARY_MEMBER_LIMIT;
}

static char *read_text(const Assembler *as, const Member *member, Error *error)
{
    if (member->built_in_text != NULL) {
        return copy_string(member->built_in_text);
    }
    if (file_size(member->path) < 0 || host_file_is_standard(member->path)) {
        error_set(error, "%s is not an ordinary file", member->path);
        return NULL;
    }
    return host_text_read(member->path, as->options->code_page, error);
}

InputFile *library_read(Assembler *as, Member *member, Error *error)
{
    char *text = member->file == NULL ? read_text(as, member, error) : NULL;
    if (text != NULL) {
        member->file = source_add_file(as, member->path, text, member->built_in_text != NULL);
    }
    return member->file;
}

InputFile *library_copy_member(Assembler *as, const char *name, Error *error)
{
    Library *library = as->library;
    const size_t folders = library->count - 1;
    for (size_t i = 0; i <= library->count; i++) {
        Shelf *shelf =
            i == folders ? &library->beside_source : &library->shelves[i - (i > folders)];
        Member *member = name_table_find(&opened(as, shelf)->member_names, span_of(name));
        if (member != NULL) {
            return library_read(as, member, error);
        }
    }
    error_set(error,
              "COPY finds no member \"%.100s\" in a -I folder, beside the source or built in",
              name);
    return NULL;
}
