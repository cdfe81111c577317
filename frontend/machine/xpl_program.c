#include "frontend/machine/xpl_program.h"

#include <stdlib.h>

#include "mem/bytes.h"
#include "mem/host_file.h"

enum {
    HEADER_SIZE = 28,
    ENTRY_OFFSET = 60,
    LARGEST_RECORD = 32760,
};

typedef struct {
    uint32_t bytes; /* in all of its records */
    uint32_t records;
    uint32_t last_used;
} Area;

static Area read_area(const uint8_t *header, size_t which)
{
    const uint8_t *words = header + 4 * which;
    return (Area){load_be32(words), load_be32(words + 8), load_be32(words + 20)};
}

static uint32_t record_size(const uint8_t *header)
{
    return load_be32(header + 16);
}

static bool is_sound(Area area, uint32_t size)
{
    return area.records > 0 && area.bytes == (uint64_t)area.records * size &&
           area.bytes <= MODULE_ADDRESS_LIMIT / 2 && area.last_used <= size;
}

static uint32_t bytes_used(Area area, uint32_t size)
{
    return area.bytes - size + area.last_used;
}

size_t xpl_program_size(const uint8_t *bytes, size_t length)
{
    if (length < HEADER_SIZE) {
        return 0;
    }
    const Area code = read_area(bytes, 0);
    const Area data = read_area(bytes, 1);
    const uint32_t size = record_size(bytes);
    return size <= LARGEST_RECORD && is_sound(code, size) && is_sound(data, size) &&
                   bytes_used(code, size) > ENTRY_OFFSET
               ? code.bytes + data.bytes
               : 0;
}

bool xpl_program_recognise(const ImageFile *file)
{
    uint8_t header[HEADER_SIZE];
    Error ignored;
    return image_file_read(file, 0, header, sizeof header, &ignored) &&
           xpl_program_size(header, sizeof header) != 0;
}

static Module lay_out(const char *name, CodePage code_page, uint8_t *bytes)
{
    const Area code = read_area(bytes, 0);
    const uint32_t code_used = bytes_used(code, record_size(bytes));
    const uint32_t data_used = bytes_used(read_area(bytes, 1), record_size(bytes));
    memmove(bytes + code_used, bytes + code.bytes, data_used);
    Module module = module_from_image(name, code_page, bytes, code_used + data_used, 0);
    free(module.sections.items[0].name);
    module.sections.items[0].name = copy_string("XPLPROG");
    module.is_fixed = false; /* it relocates itself */
    return module;
}

bool xpl_program_read(const char *path, CodePage code_page, Module *module, Error *error)
{
    const char *name = host_file_name(path);
    ByteArray file;
    if (!host_file_read(path, MODULE_ADDRESS_LIMIT, &file, error)) {
        return false;
    }
    const size_t size = xpl_program_size(file.items, file.count);
    const bool is_whole = size != 0 && size <= file.count;
    if (is_whole) {
        *module = lay_out(name, code_page, file.items);
    } else if (size == 0) {
        error_set(error,
                  "%s: not a compiled XPL program: there is no header at byte offset 0; XPL source "
                  "goes to the compiler with --reader",
                  name);
    } else {
        error_set(error,
                  "%s: damaged at byte offset %zu: by its header the XPL program has %zu bytes",
                  name, file.count, size);
    }
    free(file.items);
    return is_whole;
}
