/* The 8414 disc, with the count-key-data commands of IBM's 2314. */
#include <stdlib.h>
#include <string.h>

#include "devices/disc_rotation.h"
#include "mem/bytes.h"

enum {
    /* These make the mean of seeks between random cylinders 60 ms. */
    SEEK_START_TIME = 25 * MILLISECONDS,
    SEEK_CYLINDER_TIME = 515 * MICROSECONDS,

    SEEK_ADDRESS_SIZE = 6, /* zeros 2, cylinder 2, head 2 */
    TRACK_ADDRESS_SIZE = 4,
    RECORD_ID_SIZE = 5,

    SEEK = 0x07,
    SEEK_CYLINDER = 0x0B,
    SEEK_HEAD = 0x1B,
    SEARCH_ID_EQUAL = 0x31,
    /* In a search command. */
    SEARCH_EQUAL = 0x20,
    SEARCH_HIGH = 0x40,
    FILE_MASK_RESERVED = 0x27,
};

static const CkdRecord *current_record(const Peripheral *disc, const CkdTrack *track)
{
    return &track->records[disc_control(disc)->record];
}

/* Control commands. */

static bool accept_seek(const Peripheral *disc, SeekMask strictest)
{
    if ((disc_control(disc)->file_mask & SEEKS_NONE) > strictest) {
        disc_check(disc, SENSE_FILE_PROTECTED);
        device_refuse(disc, 0);
        return false;
    }
    return true;
}

static void move_arm(const Peripheral *disc, DiscArm target)
{
    DiscControl *control = disc_control(disc);
    const unsigned distance = abs(target.cylinder - disc_arm(disc)->cylinder);
    disc->device->motion = distance == 0 ? 0 : SEEK_START_TIME + distance * SEEK_CYLINDER_TIME;
    *disc_arm(disc) = target;
    control->field = FIELD_UNKNOWN;
    control->index_passed = false;
}

static void start_seek(const Peripheral *disc)
{
    const uint8_t command = disc->device->command;
    if (accept_seek(disc, command == SEEK            ? SEEKS_ALL
                          : command == SEEK_CYLINDER ? SEEKS_CYLINDER_AND_HEAD
                                                     : SEEKS_HEAD)) {
        device_receive(disc, SEEK_ADDRESS_SIZE, CONTROL_BYTE_TIME);
    }
}

static void complete_seek(const Peripheral *disc)
{
    const bool head_only = disc->device->command == SEEK_HEAD;
    const DiscArm target = {
        .cylinder = head_only ? disc_arm(disc)->cylinder : load_be16(disc->buffer + 2),
        .head = load_be16(disc->buffer + 4),
    };
    if (disc->device->transfer.moved < SEEK_ADDRESS_SIZE || load_be16(disc->buffer) != 0 ||
        target.cylinder >= CKD_CYLINDERS || target.head >= CKD_HEADS) {
        device_check(disc, SENSE_COMMAND_REJECT);
        return;
    }
    move_arm(disc, target);
}

static void start_recalibrate(const Peripheral *disc)
{
    if (accept_seek(disc, SEEKS_ALL)) {
        move_arm(disc, (DiscArm){0});
    }
}

static void start_restore(const Peripheral *disc)
{
    disc_control(disc)->field = FIELD_UNKNOWN;
}

static void refuse_out_of_sequence(const Peripheral *disc)
{
    disc_check(disc, SENSE_INVALID_SEQUENCE);
    device_refuse(disc, SENSE_COMMAND_REJECT);
}

static void start_set_file_mask(const Peripheral *disc)
{
    if (disc_control(disc)->file_mask_set) {
        refuse_out_of_sequence(disc);
    } else {
        device_receive(disc, 1, CONTROL_BYTE_TIME);
    }
}

static void complete_set_file_mask(const Peripheral *disc)
{
    if (disc->buffer[0] & FILE_MASK_RESERVED) {
        device_check(disc, SENSE_COMMAND_REJECT);
        return;
    }
    disc_control(disc)->file_mask = disc->buffer[0];
    disc_control(disc)->file_mask_set = true;
}

static void start_space_count(const Peripheral *disc)
{
    if (disc_reach_count(disc, ANY_RECORD) != NULL) {
        device_receive(disc, 3, DISC_BYTE_TIME); /* the lengths, which an image knows already */
    }
}

/* Reads. */

static void send(const Peripheral *disc, const uint8_t *bytes, uint32_t length)
{
    memcpy(disc->buffer, bytes, length);
    device_send(disc, length, DISC_BYTE_TIME);
}

/* Goes on to the end of the current record, and gives the length from `from` to there. */
static uint32_t pass_record(const Peripheral *disc, const CkdTrack *track, const uint8_t *from)
{
    DiscControl *control = disc_control(disc);
    control->field = FIELD_DATA;
    control->index_passed = false;
    const uint16_t data_length = current_record(disc, track)->data_length;
    disc->device->status |= data_length == 0 ? STATUS_UNIT_EXCEPTION : 0; /* end of file */
    return ckd_data(track, control->record) + data_length - from;
}

typedef const uint8_t *FieldOf(const CkdTrack *track, unsigned index);

static void send_record_from(const Peripheral *disc, const CkdTrack *track, FieldOf *field_of)
{
    if (track != NULL) {
        const uint8_t *from = field_of(track, disc_control(disc)->record);
        send(disc, from, pass_record(disc, track, from));
    }
}

static void start_read_home_address(const Peripheral *disc)
{
    disc_control(disc)->index_passed = false;
    const CkdTrack *track = disc_reach_home_address(disc);
    disc_control(disc)->index_passed = false;
    if (track != NULL) {
        send(disc, track->bytes, CKD_HOME_ADDRESS_SIZE);
    }
}

static void start_read_record_0(const Peripheral *disc)
{
    disc_control(disc)->index_passed = false;
    if (disc_control(disc)->field == FIELD_HOME_ADDRESS || disc_reach_home_address(disc) != NULL) {
        send_record_from(disc, disc_reach_count(disc, ANY_RECORD), ckd_count);
    }
}

static void start_read_count(const Peripheral *disc)
{
    const CkdTrack *track = disc_reach_count(disc, PAST_RECORD_0);
    if (track != NULL) {
        send(disc, ckd_count(track, disc_control(disc)->record), CKD_COUNT_SIZE);
    }
}

static void start_read_record(const Peripheral *disc)
{
    send_record_from(disc, disc_reach_count(disc, PAST_RECORD_0), ckd_count);
}

/* A search that has found a record still lets a new one follow it after it has been read. */
static void read_from_field(const Peripheral *disc, DiscField field, FieldOf *field_of)
{
    DiscControl *control = disc_control(disc);
    if (control->field < field && (control->writes_allowed & WRITE_DATA)) {
        control->writes_allowed_next = WRITE_RECORD;
    }
    send_record_from(disc, disc_reach_field(disc, field), field_of);
}

static void start_read_key_and_data(const Peripheral *disc)
{
    read_from_field(disc, FIELD_KEY, ckd_key);
}

static void start_read_data(const Peripheral *disc)
{
    read_from_field(disc, FIELD_DATA, ckd_data);
}

static void start_read_initial_load(const Peripheral *disc)
{
    if (disc_control(disc)->file_mask_set) {
        refuse_out_of_sequence(disc);
        return;
    }
    move_arm(disc, (DiscArm){0});
    device_spend(disc, disc->device->motion);
    disc->device->motion = 0;
    start_read_data(disc);
}

/* Searches. Each compares one field with the bytes that the channel brings. */

static void start_search_home_address(const Peripheral *disc)
{
    if (disc_reach_home_address(disc) != NULL) {
        device_receive_up_to(disc, TRACK_ADDRESS_SIZE, DISC_BYTE_TIME);
    }
}

static void start_search_id(const Peripheral *disc)
{
    /* Only this search finds the same record from wherever on the track it begins. */
    if (disc->device->command == SEARCH_ID_EQUAL && !disc_orient(disc)) {
        return;
    }
    if (disc_reach_count(disc, ANY_RECORD) != NULL) {
        device_receive_up_to(disc, RECORD_ID_SIZE, DISC_BYTE_TIME);
    }
}

static void start_search_key(const Peripheral *disc)
{
    const CkdTrack *track = disc_reach_field(disc, FIELD_KEY);
    if (track != NULL && current_record(disc, track)->key_length > 0) {
        device_receive_up_to(disc, current_record(disc, track)->key_length, DISC_BYTE_TIME);
    }
}

/* The bytes that have just passed the head and are to be compared, or NULL. */
static const uint8_t *searched_field(const Peripheral *disc)
{
    const DiscControl *control = disc_control(disc);
    const CkdTrack *track = disc_track(disc);
    if (track == NULL || control->field == FIELD_HOME_ADDRESS) {
        return track == NULL ? NULL : track->bytes + CKD_HOME_ADDRESS_SIZE - TRACK_ADDRESS_SIZE;
    }
    if (control->record >= track->record_count) {
        return NULL;
    }
    return (control->field == FIELD_COUNT ? ckd_count : ckd_key)(track, control->record);
}

static uint8_t writes_after_finding(DiscField field)
{
    return field == FIELD_HOME_ADDRESS ? WRITE_RECORD_0
           : field == FIELD_COUNT      ? WRITE_RECORD | WRITE_KEY_AND_DATA | WRITE_DATA
                                       : WRITE_RECORD | WRITE_DATA;
}

static void complete_search(const Peripheral *disc)
{
    const uint8_t *field = searched_field(disc);
    const uint8_t length = disc->device->transfer.moved;
    const uint8_t wanted = disc->device->command & (SEARCH_EQUAL | SEARCH_HIGH);
    if (field == NULL) {
        return;
    }
    const int order = memcmp(field, disc->buffer, length);
    if ((order == 0 && (wanted & SEARCH_EQUAL)) || (order > 0 && (wanted & SEARCH_HIGH))) {
        DiscControl *control = disc_control(disc);
        disc->device->status |= STATUS_MODIFIER;
        control->writes_allowed_next =
            wanted == SEARCH_EQUAL ? writes_after_finding(control->field) : 0;
    }
}

/* Writes. */

static bool accept_write(const Peripheral *disc, DiscWrite write)
{
    static const uint8_t BY_FILE_MASK[4] = {
        WRITE_RECORD | WRITE_KEY_AND_DATA | WRITE_DATA,
        0,
        WRITE_KEY_AND_DATA | WRITE_DATA,
        UINT8_MAX,
    };
    const DiscControl *control = disc_control(disc);
    if (disc->device->mount == MOUNT_READ_ONLY ||
        !(BY_FILE_MASK[control->file_mask >> 6] & write)) {
        disc_check(disc, SENSE_FILE_PROTECTED);
        device_refuse(disc, SENSE_COMMAND_REJECT);
        return false;
    }
    if (!((control->writes_allowed | WRITE_HOME_ADDRESS) & write)) {
        refuse_out_of_sequence(disc);
        return false;
    }
    return true;
}

/* What the channel did not bring is written as zeros. */
static void fill_with_zeros(const Peripheral *disc)
{
    const uint32_t moved = disc->device->transfer.moved;
    memset(disc->buffer + moved, 0, CKD_TRACK_IMAGE_SIZE - moved);
}

static void write_buffer(const Peripheral *disc, HostOperation operation, uint8_t allowed_next)
{
    DiscControl *control = disc_control(disc);
    HostRequest request = {operation, .data = disc->buffer, .length = disc->device->transfer.length,
                           .index = control->record};
    fill_with_zeros(disc);
    disc_ask(disc, &request);
    control->index_passed = false;
    control->writes_allowed_next = allowed_next;
}

static void start_write_home_address(const Peripheral *disc)
{
    disc_control(disc)->index_passed = false;
    if (accept_write(disc, WRITE_HOME_ADDRESS) && disc_reach_home_address(disc) != NULL) {
        device_receive(disc, CKD_HOME_ADDRESS_SIZE, DISC_BYTE_TIME);
    }
}

static void complete_write_home_address(const Peripheral *disc)
{
    write_buffer(disc, HOST_WRITE_HOME_ADDRESS, WRITE_RECORD_0);
}

static void start_new_record(const Peripheral *disc, DiscWrite write, unsigned index)
{
    const CkdTrack *track = accept_write(disc, write) ? disc_track(disc) : NULL;
    if (track != NULL && index > track->record_count) {
        disc_check(disc, SENSE_NO_RECORD_FOUND);
    } else if (track != NULL) {
        disc_reach_place(disc, track, index);
        disc_control(disc)->field = FIELD_DATA;
        device_receive(disc, CKD_COUNT_SIZE, DISC_BYTE_TIME);
    }
}

static void start_write_record_0(const Peripheral *disc)
{
    start_new_record(disc, WRITE_RECORD_0, 0);
}

static void start_write_record(const Peripheral *disc)
{
    start_new_record(disc, WRITE_RECORD, disc_control(disc)->record + 1U);
}

static uint32_t measure_record(const Peripheral *disc)
{
    const uint32_t length = CKD_COUNT_SIZE + disc->buffer[5] + load_be16(disc->buffer + 6);
    return length < CKD_TRACK_IMAGE_SIZE ? length : CKD_TRACK_IMAGE_SIZE;
}

static void complete_write_record(const Peripheral *disc)
{
    const CkdTrack *track = disc_track(disc);
    const unsigned index = disc_control(disc)->record;
    if (track == NULL) {
        return;
    }
    fill_with_zeros(disc);
    if (index > track->record_count || !ckd_fits(track, index, disc->buffer)) {
        disc_check(disc, SENSE_TRACK_OVERRUN);
        return;
    }
    write_buffer(disc, HOST_WRITE_RECORD, WRITE_RECORD);
}

static void complete_erase(const Peripheral *disc)
{
    write_buffer(disc, HOST_ERASE_TRACK, 0);
    disc_control(disc)->field = FIELD_UNKNOWN;
}

static void start_update(const Peripheral *disc, DiscWrite write, DiscField field,
                         FieldOf *field_of)
{
    const CkdTrack *track = accept_write(disc, write) ? disc_reach_field(disc, field) : NULL;
    if (track != NULL) {
        const uint8_t *from = field_of(track, disc_control(disc)->record);
        device_receive(disc, pass_record(disc, track, from), DISC_BYTE_TIME);
    }
}

static void start_write_key_and_data(const Peripheral *disc)
{
    start_update(disc, WRITE_KEY_AND_DATA, FIELD_KEY, ckd_key);
}

static void complete_write_key_and_data(const Peripheral *disc)
{
    write_buffer(disc, HOST_WRITE_KEY_AND_DATA, 0);
}

static void start_write_data(const Peripheral *disc)
{
    start_update(disc, WRITE_DATA, FIELD_DATA, ckd_data);
}

static void complete_write_data(const Peripheral *disc)
{
    write_buffer(disc, HOST_WRITE_DATA, 0);
}

static void select_disc(const Peripheral *disc, bool chained)
{
    DiscControl *control = disc_control(disc);
    if (!chained) {
        *control = (DiscControl){0};
    }
    control->writes_allowed = control->writes_allowed_next;
    control->writes_allowed_next = 0;
}

static void mount(const Peripheral *disc)
{
    *disc_arm(disc) = (DiscArm){0};
}

#define COMMAND(code, modifiers, name, ...)                       \
    {                                                             \
        code, modifiers, name, NEEDS_MEDIUM, .start = __VA_ARGS__ \
    }

/* clang-format off */
static const Command COMMANDS[] = {
    COMMAND(0x31, MULTI_TRACK, "search ID equal", start_search_id, complete_search),
    COMMAND(0x51, MULTI_TRACK, "search ID high", start_search_id, complete_search),
    COMMAND(0x71, MULTI_TRACK, "search ID equal or high", start_search_id, complete_search),
    COMMAND(0x29, MULTI_TRACK, "search key equal", start_search_key, complete_search),
    COMMAND(0x49, MULTI_TRACK, "search key high", start_search_key, complete_search),
    COMMAND(0x69, MULTI_TRACK, "search key equal or high", start_search_key, complete_search),
    COMMAND(0x39, MULTI_TRACK, "search home address", start_search_home_address, complete_search),
    COMMAND(0x06, MULTI_TRACK, "read data", start_read_data),
    COMMAND(0x0E, MULTI_TRACK, "read key and data", start_read_key_and_data),
    COMMAND(0x1E, MULTI_TRACK, "read count, key and data", start_read_record),
    COMMAND(0x12, MULTI_TRACK, "read count", start_read_count),
    COMMAND(0x16, MULTI_TRACK, "read record 0", start_read_record_0),
    COMMAND(0x1A, MULTI_TRACK, "read home address", start_read_home_address),
    COMMAND(0x02, 0, "read for initial load", start_read_initial_load),
    COMMAND(0x05, 0, "write data", start_write_data, complete_write_data),
    COMMAND(0x0D, 0, "write key and data", start_write_key_and_data, complete_write_key_and_data),
    COMMAND(0x1D, 0, "write count, key and data", start_write_record, complete_write_record, measure_record),
    COMMAND(0x15, 0, "write record 0", start_write_record_0, complete_write_record, measure_record),
    COMMAND(0x19, 0, "write home address", start_write_home_address, complete_write_home_address),
    COMMAND(0x11, 0, "erase", start_write_record, complete_erase, measure_record),
    COMMAND(SEEK, 0, "seek", start_seek, complete_seek),
    COMMAND(SEEK_CYLINDER, 0, "seek cylinder", start_seek, complete_seek),
    COMMAND(SEEK_HEAD, 0, "seek head", start_seek, complete_seek),
    COMMAND(0x13, 0, "recalibrate", start_recalibrate),
    COMMAND(0x17, 0, "restore", start_restore),
    COMMAND(0x1F, 0, "set file mask", start_set_file_mask, complete_set_file_mask),
    COMMAND(0x0F, 0, "space count", start_space_count),
};
/* clang-format on */

const DeviceType DISC = {COMMANDS, COUNT_OF(COMMANDS), .mount = mount, .select = select_disc};
