#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mem/host_file.h"
#include "tests/support/unit.h"

typedef struct {
    char path[32];
} Folder;

/* Makes it the current folder, with "old" in a file called "file". */
static Folder enter_folder(void)
{
    Folder folder = {"/tmp/u90-test-XXXXXX"};
    Error error;
    ck_assert_int_eq(chdir(mkdtemp(folder.path)), 0);
    ck_assert(host_file_write("file", "old", 3, &error));
    return folder;
}

/* Also checks how many files were left in it. */
static void leave_folder(const Folder *folder, int expected)
{
    DIR *entries = opendir(".");
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(entries)) != NULL;) {
        count += unlink(entry->d_name) == 0;
    }
    closedir(entries);
    ck_assert_int_eq(chdir("/"), 0);
    ck_assert_int_eq(rmdir(folder->path), 0);
    ck_assert_int_eq(count, expected);
}

static void assert_holds(const char *path, const char *text)
{
    ByteArray bytes;
    Error error;
    ck_assert(host_file_read(path, strlen(text), &bytes, &error));
    ck_assert_uint_eq(bytes.count, strlen(text));
    ck_assert_mem_eq(bytes.items, text, bytes.count);
    free(bytes.items);
}

TEST(an_older_file_stays_until_the_commit)
{
    const Folder folder = enter_folder();
    OutputFile file;
    Error error;
    ck_assert(output_file_open(&file, "file", &error));
    fputs("lost", file.stream);
    fflush(file.stream);
    output_file_abandon(&file);
    assert_holds("file", "old");
    leave_folder(&folder, 1);
}

TEST(links_and_permissions_survive_a_write)
{
    const Folder folder = enter_folder();
    Error error;
    struct stat status;
    ck_assert_int_eq(chmod("file", 0662) | symlink("file", "link") | symlink("new", "dangling"), 0);
    ck_assert(host_file_write("link", "changed", 7, &error));
    ck_assert(host_file_write("dangling", "made", 4, &error));
    assert_holds("file", "changed");
    assert_holds("new", "made");
    ck_assert(stat("file", &status) == 0 && (status.st_mode & 0777) == 0662);
    leave_folder(&folder, 4);
}

TEST(a_pipe_or_device_is_written_directly)
{
    int ends[2];
    char text[32];
    Error error;
    ck_assert_int_eq(pipe(ends), 0);
    snprintf(text, sizeof text, "/dev/fd/%d", ends[1]);
    ck_assert(host_file_write(text, "piped", 5, &error));
    ck_assert_int_eq(read(ends[0], text, sizeof text), 5);
    close(ends[0]);
    close(ends[1]);
    ck_assert(host_file_write("/dev/null", "x", 1, &error));
    ck_assert(!host_file_write("/dev/full", "x", 1, &error));
    ck_assert_str_eq(error.message, "/dev/full: cannot write it: No space left on device");
}

TEST(an_input_is_known_by_any_of_its_names)
{
    const Folder folder = enter_folder();
    ck_assert_int_eq(symlink("file", "soft") | link("file", "hard"), 0);
    ck_assert(host_file_would_overwrite("./file", "file"));
    ck_assert(host_file_would_overwrite("soft", "hard"));
    ck_assert(host_file_would_overwrite("./missing", "missing"));
    ck_assert(!host_file_would_overwrite("missing", "file"));
    ck_assert(!host_file_would_overwrite("/dev/null", "/dev/null"));
    leave_folder(&folder, 3);
}

TEST(reading_fails_in_words)
{
    ByteArray bytes;
    Error error;
    ck_assert(!host_file_read("/dev/zero", 1000, &bytes, &error));
    ck_assert_str_eq(error.message,
                     "/dev/zero: it is larger than the file size limit of 1000 bytes");
    ck_assert(!host_file_read("/", 1000, &bytes, &error));
    ck_assert_str_eq(error.message, "/: cannot read it: Is a directory");
}
