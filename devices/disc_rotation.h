/* The turning disc: which field comes under the head next, and when. Each function spends the time
 * until then. One that gives NULL has ended the command with unit check; otherwise it gives the
 * track, which a multi-track command may have changed. */
#pragma once

#include "devices/device.h"

enum {
    DISC_BYTE_TIME = 1000 * MILLISECONDS / 312000,
    MULTI_TRACK = 0x80, /* in a command */
};

/* Sense byte 1. */
typedef enum {
    SENSE_TRACK_OVERRUN = 0x40,
    SENSE_END_OF_CYLINDER = 0x20,
    SENSE_INVALID_SEQUENCE = 0x10,
    SENSE_NO_RECORD_FOUND = 0x08,
    SENSE_FILE_PROTECTED = 0x04,
} DiscSense;

/* Bits 3 and 4 of the file mask. */
typedef enum {
    SEEKS_ALL = 0x00,
    SEEKS_CYLINDER_AND_HEAD = 0x08,
    SEEKS_HEAD = 0x10,
    SEEKS_NONE = 0x18,
} SeekMask;

static inline DiscControl *disc_control(const Peripheral *disc)
{
    return &disc->io->state.disc_control;
}

static inline DiscArm *disc_arm(const Peripheral *disc)
{
    return &disc->io->state.arms[disc->unit - FIRST_DISC_UNIT];
}

void disc_check(const Peripheral *disc, DiscSense sense);
HostResult disc_ask(const Peripheral *disc, HostRequest *request);
const CkdTrack *disc_track(const Peripheral *disc);

const CkdTrack *disc_reach_home_address(const Peripheral *disc);

typedef enum {
    ANY_RECORD,
    PAST_RECORD_0,
} RecordChoice;

/* Stops at the start of the next count. */
const CkdTrack *disc_reach_count(const Peripheral *disc, RecordChoice choice);
/* Stops at the key or data of the record whose count has just passed, or else of the next. */
const CkdTrack *disc_reach_field(const Peripheral *disc, DiscField field);
/* Stops where the record at `index` begins or would begin. */
void disc_reach_place(const Peripheral *disc, const CkdTrack *track, unsigned index);

/* Takes up the head's real place on the track, if it is not known yet. Without this, a command
 * waits for the index point. */
bool disc_orient(const Peripheral *disc);
