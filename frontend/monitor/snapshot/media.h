/* What a snapshot knows of the media. Tapes and discs stay in their own files, and are known by
 * their fingerprints. The reader's decks are held whole. */
#pragma once

#include "frontend/monitor/snapshot/format.h"
#include "frontend/monitor/snapshot/snapshot.h"

bool media_record(Machine *machine, Timeline *timeline, Snapshot *snapshot, Error *error);

/* Brings the attached media to the snapshot's point. If they do not fit it, nothing is changed. */
bool media_restore(Machine *machine, Timeline *timeline, const Snapshot *snapshot, Error *error);
