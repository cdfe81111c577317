#include "devices/media/contents.h"

#include <stdlib.h>

#include "devices/media/iebcopy.h"

typedef struct {
    Volume *volume;
    const Visitor *visitor;
    bool visitor_failed;     /* so the error has its place already */
    DataSetLabel next_label; /* from a tape's header labels */
    Part file, member;
    bool in_file, in_member;
    Directory directory;
    Unload unload;
} Walk;

static bool heed(Walk *walk, bool succeeded)
{
    walk->visitor_failed |= !succeeded;
    return succeeded;
}

static bool begin_part(Walk *walk, const Part *part, Error *error)
{
    const Visitor *visitor = walk->visitor;
    return heed(walk, visitor->begin == NULL || visitor->begin(visitor->context, part, error));
}

static bool add_block(Walk *walk, Part *part, const uint8_t *bytes, size_t length, Error *error)
{
    const Visitor *visitor = walk->visitor;
    part->shortest = part->blocks == 0 || length < part->shortest ? length : part->shortest;
    part->longest = length > part->longest ? length : part->longest;
    part->blocks++;
    part->bytes += length;
    return heed(walk, visitor->block == NULL ||
                          visitor->block(visitor->context, part, bytes, length, error));
}

/* Keeps the first error. */
static bool end_part(Walk *walk, const Part *part, bool whole, Error *error)
{
    const Visitor *visitor = walk->visitor;
    Error later;
    const bool ended =
        visitor->end == NULL || visitor->end(visitor->context, part, whole, whole ? error : &later);
    return whole && heed(walk, ended);
}

/* What no name points to is an unused directory block, or what is left of a deleted member. */
static bool begin_member(Walk *walk, uint32_t address, Error *error)
{
    Part *member = &walk->member;
    *member = (Part){.kind = PART_MEMBER, .file = walk->file.file, .label = walk->file.label};
    if (walk->volume->data_set == NULL) {
        member->label.format = walk->unload.format;
    }
    member->names = directory_find(&walk->directory, address, &member->name_count);
    walk->in_member = member->names != NULL && begin_part(walk, member, error);
    return walk->in_member || member->names == NULL;
}

static bool take_library_record(void *context, uint32_t address, const uint8_t *data, size_t length,
                                Error *error)
{
    Walk *walk = context;
    if (!walk->directory.complete) {
        return directory_add_block(&walk->directory, data, length, error);
    }
    if (!walk->in_member && !begin_member(walk, address, error)) {
        return false;
    }
    if (!walk->in_member) {
        return true;
    }
    walk->in_member = length > 0;
    return walk->in_member ? add_block(walk, &walk->member, data, length, error)
                           : end_part(walk, &walk->member, true, error);
}

static PartKind kind_of_file(const Volume *volume)
{
    if (volume->data_set != NULL) {
        return volume->data_set->partitioned ? PART_LIBRARY : PART_DATA;
    }
    if (volume->format.kind == MEDIUM_TAPE && label_begins_group(volume->block, volume->length)) {
        return PART_LABELS;
    }
    return unload_recognise(volume->block, volume->length) ? PART_LIBRARY : PART_DATA;
}

static DataSetLabel label_of_file(const Walk *walk)
{
    const DiscDataSet *listed = walk->volume->data_set;
    return listed != NULL && !walk->visitor->raw ? listed->label : walk->next_label;
}

static bool begin_file(Walk *walk, PartKind kind, Error *error)
{
    walk->file = (Part){.kind = kind, .file = walk->file.file, .label = label_of_file(walk)};
    walk->next_label = (DataSetLabel){0};
    walk->unload = unload_begin(take_library_record, walk);
    walk->in_file = begin_part(walk, &walk->file, error);
    return walk->in_file;
}

static bool take_block(Walk *walk, Error *error)
{
    const Volume *volume = walk->volume;
    const uint8_t *block = volume->block;
    if (!walk->in_file &&
        !begin_file(walk, walk->visitor->raw ? PART_DATA : kind_of_file(volume), error)) {
        return false;
    }
    if (walk->file.kind == PART_LABELS) {
        label_read_header(block, volume->length, &walk->next_label);
    }
    if (!add_block(walk, &walk->file, block, volume->length, error)) {
        return false;
    }
    if (walk->file.kind != PART_LIBRARY) {
        return true;
    }
    return volume->data_set != NULL
               ? take_library_record(walk, volume->address, block, volume->length, error)
               : unload_take(&walk->unload, block, volume->length, error);
}

static bool check_library(Walk *walk, Error *error)
{
    for (size_t i = 0; i < walk->directory.entries.count; i++) {
        const DirectoryEntry *entry = &walk->directory.entries.items[i];
        /* An alias may point into the middle of a member. */
        if (!entry->found && !entry->is_alias) {
            return error_set(error, "the library ends without its member %s", entry->name);
        }
    }
    if (walk->in_member) {
        return error_set(error, "the library ends within its member %s", walk->member.names->name);
    }
    return unload_finish(&walk->unload, error);
}

static bool end_file(Walk *walk, bool whole, Error *error)
{
    whole = whole && (walk->volume->options.salvage || check_library(walk, error));
    if (walk->in_member) {
        whole = end_part(walk, &walk->member, whole, error);
    }
    if (walk->in_file) {
        whole = end_part(walk, &walk->file, whole, error);
    }
    Error ignored;
    unload_finish(&walk->unload, &ignored);
    free(walk->directory.entries.items);
    walk->directory = (Directory){0};
    walk->in_file = walk->in_member = false;
    walk->file.file++;
    return whole;
}

static bool take_mark(Walk *walk, Error *error)
{
    const bool is_empty_data_set = !walk->in_file && label_of_file(walk).name[0] != '\0';
    return (!is_empty_data_set || begin_file(walk, PART_DATA, error)) &&
           end_file(walk, true, error);
}

bool contents_walk(Volume *volume, const Visitor *visitor, Error *error)
{
    Walk walk = {.volume = volume, .visitor = visitor, .file.file = 1};
    VolumeResult result;
    volume_rewind(volume);
    do {
        result = volume_read(volume, error);
    } while ((result == VOLUME_BLOCK && take_block(&walk, error)) ||
             (result == VOLUME_MARK && take_mark(&walk, error)));
    if (end_file(&walk, result == VOLUME_END, error)) {
        return true;
    }
    return result != VOLUME_FAILED && !walk.visitor_failed && volume_locate(volume, error);
}
