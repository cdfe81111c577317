#include "frontend/monitor/snapshot/media.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include "devices/media/deck.h"
#include "mem/host_file.h"
#include "mem/utf8.h"

enum {
    LARGEST_DECK_HELD = 64 << 20,
};

/* Takes the first records of an input through its log, which keeps them for the guest. Gives how
 * many there were. */
static uint64_t pass_records(Timeline *timeline, HostOperation operation, uint64_t count,
                             uint32_t *checksum)
{
    const bool cards = operation == HOST_READ_CARD;
    InputLog *log = cards ? &timeline->cards : &timeline->typed_lines;
    uint8_t data[UNIT_RECORD_SIZE];
    uint64_t number = log->first;
    for (*checksum = 0; number < count; number++) {
        HostRequest request = {operation, cards ? READER_ADDRESS : CONSOLE_ADDRESS,
                               data,      cards ? DECK_IMAGE_SIZE : sizeof data,
                               number,    .column_image = cards};
        const HostResult result = input_log_serve(log, timeline->host, &request, NEVER, false);
        if (result != HOST_DONE && result != HOST_BAD_RECORD) {
            break;
        }
        *checksum = (uint32_t)crc32_z(*checksum, data, request.length);
    }
    return number;
}

/* A pipe cannot be read a second time. */
static bool read_deck(const char *path, ByteArray *bytes)
{
    Error unused;
    return host_file_is_ordinary(path) && host_file_read(path, LARGEST_DECK_HELD, bytes, &unused);
}

/* All of the reader's decks, or none. */
static size_t read_decks(const Machine *machine, ByteArray decks[SNAPSHOT_DECK_LIMIT])
{
    for (size_t count = 0;; count++) {
        const char *path = file_host_deck_path(machine->files, count);
        if (path == NULL) {
            return count;
        }
        if (count == SNAPSHOT_DECK_LIMIT || !read_deck(path, &decks[count])) {
            return 0;
        }
    }
}

bool media_record(Machine *machine, Timeline *timeline, Snapshot *snapshot, Error *error)
{
    const Journal *journal = &timeline->journal;
    snapshot->journal_position = journal->position;
    for (unsigned unit = FIRST_DISC_UNIT; unit < UNIT_COUNT; unit++) {
        const ImageFile *image = journal->images[unit];
        SavedMedium *medium = &snapshot->media[unit];
        if (image == NULL) {
            continue;
        }
        bytes_append(&medium->path, image->path, strlen(image->path));
        if (!journal_fingerprint(journal, unit, journal->position, &medium->fingerprint, error)) {
            return false;
        }
    }
    snapshot->deck_count = read_decks(machine, snapshot->decks);
    pass_records(timeline, HOST_READ_CARD, snapshot->io.devices[READER_UNIT].records,
                 &snapshot->cards_checksum);
    return true;
}

static bool check_attached(const Journal *journal, const Snapshot *snapshot, Error *error)
{
    for (unsigned unit = FIRST_DISC_UNIT; unit < UNIT_COUNT; unit++) {
        const ByteArray *path = &snapshot->media[unit].path;
        if (path->count > 0 && journal->images[unit] == NULL) {
            char *name = utf8_printable((const char *)path->items, path->count);
            error_set(error, "its %s is not attached; first give: attach %03X %s",
                      device_kind_name(UNITS[unit].kind), UNITS[unit].address, name);
            free(name);
            return false;
        }
    }
    return true;
}

static bool check_images(const Journal *journal, const Snapshot *snapshot, uint64_t position,
                         Error *error)
{
    for (unsigned unit = FIRST_DISC_UNIT; unit < UNIT_COUNT; unit++) {
        const SavedMedium *saved = &snapshot->media[unit];
        Fingerprint found;
        if (saved->path.count == 0) {
            continue;
        }
        if (!journal_fingerprint(journal, unit, position, &found, error)) {
            return false;
        }
        if (found.size != saved->fingerprint.size ||
            found.checksum != saved->fingerprint.checksum) {
            return error_set(error,
                             "%s, on %s %03X, has changed since the snapshot was saved, and the "
                             "journal cannot wind it back",
                             journal->images[unit]->path, device_kind_name(UNITS[unit].kind),
                             UNITS[unit].address);
        }
    }
    return true;
}

/* The position in the journal at which tapes and discs fit the snapshot. */
static bool find_position(const Journal *journal, const Snapshot *snapshot, uint64_t *position,
                          Error *error)
{
    *position = journal->position;
    if (check_images(journal, snapshot, *position, error)) {
        return true;
    }
    *position = snapshot->journal_position;
    return journal_reaches(journal, *position) && check_images(journal, snapshot, *position, error);
}

static bool check_decks(const Machine *machine, const Snapshot *snapshot, Error *error)
{
    ByteArray decks[SNAPSHOT_DECK_LIMIT] = {0};
    const size_t count = read_decks(machine, decks);
    bool same = count == snapshot->deck_count;
    for (size_t i = 0; i < SNAPSHOT_DECK_LIMIT; i++) {
        const ByteArray *saved = &snapshot->decks[i];
        same = same && decks[i].count == saved->count &&
               (saved->count == 0 || memcmp(decks[i].items, saved->items, saved->count) == 0);
        free(decks[i].items);
    }
    return same || count == 0 || snapshot->deck_count == 0 ||
           error_set(error,
                     "the deck %s has changed since the snapshot was saved; to use the snapshot's "
                     "own copy, first give: detach reader",
                     file_host_deck_path(machine->files, 0));
}

static bool check_cards(Timeline *timeline, const Snapshot *snapshot, Error *error)
{
    const uint64_t count = snapshot->io.devices[READER_UNIT].records;
    uint32_t checksum;
    return (pass_records(timeline, HOST_READ_CARD, count, &checksum) == count &&
            checksum == snapshot->cards_checksum) ||
           error_set(error,
                     "the reader's deck does not begin with the %llu cards that had been read",
                     (unsigned long long)count);
}

/* The descriptor stays open, since the deck is known by it from now on. */
static bool mount_deck(Machine *machine, const ByteArray *deck, bool first, Error *error)
{
    const int descriptor = memfd_create("deck", MFD_CLOEXEC);
    if (descriptor < 0 ||
        (deck->count > 0 && write(descriptor, deck->items, deck->count) != (ssize_t)deck->count)) {
        return error_set(error, "no room for its deck: %s", strerror(errno));
    }
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    return first ? file_host_attach(machine->files, READER_ADDRESS, path, ATTACH_READ_ONLY, error)
                 : file_host_stack_deck(machine->files, path, error);
}

static bool mount_decks(Machine *machine, Timeline *timeline, const Snapshot *snapshot,
                        Error *error)
{
    for (size_t i = 0; i < snapshot->deck_count; i++) {
        if (!mount_deck(machine, &snapshot->decks[i], i == 0, error)) {
            return false;
        }
    }
    uint32_t unused;
    input_log_restart(&timeline->cards, 0);
    pass_records(timeline, HOST_READ_CARD, snapshot->io.devices[READER_UNIT].records, &unused);
    return true;
}

static bool restore_reader(Machine *machine, Timeline *timeline, const Snapshot *snapshot,
                           Error *error)
{
    const char *path = file_host_deck_path(machine->files, 0);
    if (snapshot->deck_count > 0 && (path == NULL || host_file_is_standard(path))) {
        return mount_decks(machine, timeline, snapshot, error);
    }
    return check_decks(machine, snapshot, error) && check_cards(timeline, snapshot, error);
}

/* Lines in a file or a pipe are passed over, but nobody is asked to type them again. */
static void restore_console(const Machine *machine, Timeline *timeline, const Snapshot *snapshot)
{
    const uint64_t count = snapshot->io.devices[CONSOLE_UNIT].records;
    const char *path = file_host_path(machine->files, CONSOLE_ADDRESS, true);
    uint32_t unused;
    if (path != NULL && (!host_file_is_standard(path) || !isatty(STDIN_FILENO))) {
        pass_records(timeline, HOST_READ_LINE, count, &unused);
    }
    if (count < timeline->typed_lines.first || count > timeline->typed_lines.end) {
        input_log_restart(&timeline->typed_lines, count);
    }
}

bool media_restore(Machine *machine, Timeline *timeline, const Snapshot *snapshot, Error *error)
{
    Journal *journal = &timeline->journal;
    uint64_t position;
    if (!check_attached(journal, snapshot, error) ||
        !find_position(journal, snapshot, &position, error) ||
        !restore_reader(machine, timeline, snapshot, error) ||
        !journal_wind_back(journal, position, error)) {
        return false;
    }
    journal_renumber(journal, snapshot->journal_position);
    restore_console(machine, timeline, snapshot);
    return true;
}
