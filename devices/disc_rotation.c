#include "devices/disc_rotation.h"

enum {
    REVOLUTION_TIME = MINUTE / 2400,

    /* Places on a track, in bytes from the index point. */
    INDEX_POINT = 0,
    HOME_ADDRESS_PLACE = 40,
    RECORD_0_PLACE = 100,
    RECORD_1_PLACE = 220,
    FIELD_GAP = 40,
};

static uint64_t angle_of(const Peripheral *disc)
{
    return disc->device->time % REVOLUTION_TIME;
}

static void turn_to(const Peripheral *disc, unsigned place)
{
    const uint64_t angle = (uint64_t)place * DISC_BYTE_TIME;
    device_spend(disc, (angle + REVOLUTION_TIME - angle_of(disc)) % REVOLUTION_TIME);
}

static unsigned count_place(const CkdTrack *track, unsigned index)
{
    return index == 0 ? RECORD_0_PLACE : RECORD_1_PLACE + ckd_space_before(track, index);
}

void disc_check(const Peripheral *disc, DiscSense sense)
{
    device_check(disc, 0);
    disc->device->sense[1] |= sense;
}

HostResult disc_ask(const Peripheral *disc, HostRequest *request)
{
    request->cylinder = disc_arm(disc)->cylinder;
    request->head = disc_arm(disc)->head;
    const HostResult result = device_ask(disc, request);
    if (result == HOST_END) {
        device_check(disc, SENSE_COMMAND_REJECT);
    }
    return result;
}

const CkdTrack *disc_track(const Peripheral *disc)
{
    HostRequest request = {.operation = HOST_READ_TRACK};
    return disc_ask(disc, &request) == HOST_DONE ? request.track : NULL;
}

static bool switch_head(const Peripheral *disc)
{
    if ((disc_control(disc)->file_mask & SEEKS_NONE) == SEEKS_NONE) {
        disc_check(disc, SENSE_FILE_PROTECTED);
        return false;
    }
    if (disc_arm(disc)->head + 1 >= CKD_HEADS) {
        disc_check(disc, SENSE_END_OF_CYLINDER);
        return false;
    }
    disc_arm(disc)->head++;
    return true;
}

static void wait_for_index_point(const Peripheral *disc)
{
    device_spend(disc, 1); /* a head that is there already has a whole turn to wait */
    turn_to(disc, INDEX_POINT);
    disc_control(disc)->field = FIELD_INDEX_POINT;
}

/* A multi-track command goes on with the next head. Any other gives up the second time round. */
static bool pass_index_point(const Peripheral *disc)
{
    DiscControl *control = disc_control(disc);
    wait_for_index_point(disc);
    if (disc->device->command & MULTI_TRACK) {
        return switch_head(disc);
    }
    if (control->index_passed) {
        disc_check(disc, SENSE_NO_RECORD_FOUND);
        return false;
    }
    control->index_passed = true;
    return true;
}

const CkdTrack *disc_reach_home_address(const Peripheral *disc)
{
    if (!pass_index_point(disc)) {
        return NULL;
    }
    turn_to(disc, HOME_ADDRESS_PLACE);
    disc_control(disc)->field = FIELD_HOME_ADDRESS;
    return disc_track(disc);
}

void disc_reach_place(const Peripheral *disc, const CkdTrack *track, unsigned index)
{
    turn_to(disc, count_place(track, index));
    disc_control(disc)->field = FIELD_COUNT;
    disc_control(disc)->record = index;
}

const CkdTrack *disc_reach_count(const Peripheral *disc, RecordChoice choice)
{
    const DiscControl *control = disc_control(disc);
    if (control->field == FIELD_UNKNOWN) {
        wait_for_index_point(disc);
    }
    for (;;) {
        const CkdTrack *track = disc_track(disc);
        const unsigned first = choice == PAST_RECORD_0 ? 1 : 0;
        const unsigned next = control->field >= FIELD_COUNT ? control->record + 1U : first;
        if (track != NULL && next < track->record_count) {
            disc_reach_place(disc, track, next);
            return track;
        }
        if (track == NULL || !pass_index_point(disc)) {
            return NULL;
        }
    }
}

const CkdTrack *disc_reach_field(const Peripheral *disc, DiscField field)
{
    DiscControl *control = disc_control(disc);
    const bool in_record = control->field >= FIELD_COUNT && control->field < field;
    const CkdTrack *track = in_record ? disc_track(disc) : disc_reach_count(disc, PAST_RECORD_0);
    if (track == NULL) {
        return NULL;
    }
    if (control->record >= track->record_count) { /* the pack was changed under the command */
        disc_check(disc, SENSE_NO_RECORD_FOUND);
        return NULL;
    }
    const unsigned key_length = track->records[control->record].key_length;
    const unsigned key_place = count_place(track, control->record) + CKD_COUNT_SIZE + FIELD_GAP;
    turn_to(disc, key_place + (field == FIELD_DATA && key_length > 0 ? key_length + FIELD_GAP : 0));
    control->field = field;
    return track;
}

bool disc_orient(const Peripheral *disc)
{
    DiscControl *control = disc_control(disc);
    if (control->field != FIELD_UNKNOWN) {
        return true;
    }
    const CkdTrack *track = disc_track(disc);
    if (track == NULL) {
        return false;
    }
    unsigned passed = 0;
    while (passed < track->record_count &&
           (uint64_t)count_place(track, passed) * DISC_BYTE_TIME < angle_of(disc)) {
        passed++;
    }
    control->field = passed == 0 ? FIELD_INDEX_POINT : FIELD_DATA;
    control->record = passed == 0 ? 0 : passed - 1;
    return true;
}
