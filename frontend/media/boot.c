#include <stdlib.h>

#include "asm/object/boot_deck.h"
#include "frontend/media/boot_disc.h"
#include "frontend/media/media.h"
#include "frontend/objects/object_file.h"
#include "mem/storage.h"
#include "roms/roms.h"

static bool write_cards(VolumeWriter *writer, const StorageImage *image, Error *error)
{
    ByteArray deck = {0};
    bool written = boot_deck_write(&image->module, image->psw, rom_module("loader"), &deck, error);
    for (size_t at = 0; written && at < deck.count; at += DECK_CARD_SIZE) {
        written = writer_put_block(writer, deck.items + at, DECK_CARD_SIZE, error);
    }
    free(deck.items);
    return written && media_put_last_marks(writer, error);
}

static bool has_text_under_psw(const Module *image)
{
    for (size_t i = 0; i < image->sections.count; i++) {
        const Section *section = &image->sections.items[i];
        if (section->text.count > 0 && section->text.items[0].address < sizeof(uint64_t)) {
            return true;
        }
    }
    return false;
}

static bool write_medium(Media *media, const WriterOptions *options, const StorageImage *image,
                         Error *error)
{
    VolumeWriter *writer = writer_open(media->settings.output, options, error);
    if (writer == NULL) {
        return false;
    }
    const bool written = options->format.kind == MEDIUM_DISC
                             ? boot_disc_write(writer, &image->module, image->psw, error)
                             : write_cards(writer, image, error);
    return writer_close(writer, written, error);
}

/* Those that it copied, or took procedures from, among them. */
static bool spares_sources(const char *output, const Module *module, Error *error)
{
    for (size_t i = 0; i < module->files.count; i++) {
        if (!host_file_check_output(output, module->files.items[i].path, error)) {
            return false;
        }
    }
    return true;
}

static bool write_program(Media *media, const WriterOptions *options, Error *error)
{
    const ProgramOptions *wanted = &media->settings.program;
    Program program;
    StorageImage image;
    if (!program_build(&program, wanted, error)) {
        return false;
    }
    bool written = spares_sources(media->settings.output, &program.module, error) &&
                   program_image(&program, wanted, STORAGE_LARGEST, &image, error);
    if (written) {
        if (options->format.kind == MEDIUM_DISC && !program.supervised &&
            has_text_under_psw(&image.module)) {
            media_warn(media,
                       "a load from disc leaves its PSW in place of the program's bytes 0 to 7");
        }
        if (program.supervised && program_is_privileged(&program.module)) {
            media_warn(media, "the program has privileged instructions, which the supervisor "
                              "will refuse; --bare writes it without the supervisor");
        }
        written = write_medium(media, options, &image, error);
        module_free(&image.module);
    }
    program_free(&program);
    return written;
}

static bool boot(Media *media, Error *error)
{
    const char *output = media->settings.output;
    WriterOptions options;
    if (output == NULL) {
        return error_set(error, "name the medium to write with -o");
    }
    for (size_t i = 0; i < media->operands.count; i++) {
        if (!host_file_check_output(output, media->operands.items[i], error)) {
            return false;
        }
    }
    if (!media_writer_options(media, output, &options, error)) {
        return false;
    }
    /* Text cannot hold a program. */
    options.format.deck = options.format.deck == DECK_TEXT ? DECK_EBCDIC : options.format.deck;
    media->settings.program.paths = media->operands;
    return write_program(media, &options, error);
}

static const Option OPTIONS[] = {
    {"output", 'o', "MEDIUM", "the deck, tape or disc to write",
     OPTION_TEXT(MediaSettings, output)},
    MEDIA_FORMAT_OPTION,
    MEDIA_CYLINDERS_OPTION,
};

const MediaCommand MEDIA_BOOT = {
    .name = "boot",
    .summary = "write a program as a deck, tape or disc that --ipl can load",
    .usage = {"media boot", "PROGRAM... -o MEDIUM",
              "Write a program, with the supervisor unless --bare is given, as a deck, tape or\n"
              "disc for an initial load.\n",
              "For example:\n"
              "  u90 media boot payroll.asm -o payroll.aws\n"
              "  u90 run --attach-ro 280=payroll.aws --ipl 280\n"},
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .takes_program = true,
    .run = boot,
};
