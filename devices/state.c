/* The order of these fields is part of the snapshot format. */
#include "devices/device.h"

static uint64_t visit(const FieldVisitor *visitor, const char *name, uint64_t value,
                      uint64_t largest)
{
    const uint64_t result = visitor->number(visitor->context, name, value, largest);
    return result < largest ? result : largest;
}

#define VISIT(field, largest) ((field) = visit(visitor, #field, field, largest))
#define VISIT_BYTES(field, length) visitor->bytes(visitor->context, #field, field, length)

static void visit_subchannel(Subchannel *subchannel, const FieldVisitor *visitor)
{
    VISIT(subchannel->mode, 0xF);
    VISIT(subchannel->device, UINT8_MAX);
    VISIT(subchannel->key, 0xF);
    VISIT(subchannel->relocation, UINT32_MAX);
    VISIT(subchannel->next_ccw, ADDRESS_MASK);
    VISIT(subchannel->command, UINT8_MAX);
    VISIT(subchannel->data_address, ADDRESS_MASK);
    VISIT(subchannel->flags, UINT8_MAX);
    VISIT(subchannel->count, UINT16_MAX);
    VISIT(subchannel->device_status, UINT8_MAX);
    VISIT(subchannel->status, UINT8_MAX);
}

static void visit_device(Device *device, const FieldVisitor *visitor)
{
    VISIT(device->mount, MOUNT_WRITABLE);
    VISIT(device->phase, PHASE_MOVING);
    VISIT(device->connected, true);
    VISIT(device->holds_control_unit, true);
    VISIT(device->found_not_ready, true);
    VISIT(device->command, UINT8_MAX);
    VISIT(device->status, UINT8_MAX);
    VISIT(device->stacked, UINT8_MAX);
    VISIT_BYTES(device->sense, SENSE_SIZE);
    VISIT(device->time, UINT64_MAX);
    VISIT(device->motion, UINT64_MAX);
    VISIT(device->commands, UINT64_MAX);
    VISIT(device->records, UINT64_MAX);
}

static void visit_transfer(IoState *state, unsigned unit, const FieldVisitor *visitor)
{
    Transfer *transfer = &state->devices[unit].transfer;
    size_t size;
    uint8_t *record = device_buffer(state, unit, &size);
    VISIT(transfer->to_storage, true);
    VISIT(transfer->any_length, true);
    VISIT(transfer->length, size);
    VISIT(transfer->moved, transfer->length);
    VISIT(transfer->byte_time, UINT32_MAX);
    VISIT_BYTES(record, transfer->to_storage ? transfer->length : transfer->moved);
}

static void visit_printer(PrinterState *printer, const FieldVisitor *visitor)
{
    VISIT(printer->form_length, LONGEST_FORM);
    VISIT(printer->line, LONGEST_FORM - 1);
    VISIT(printer->line_printed, true);
    VISIT_BYTES(printer->carriage_tape, printer->form_length);
}

static void visit_disc_control(DiscControl *disc, const FieldVisitor *visitor)
{
    VISIT(disc->field, FIELD_DATA);
    VISIT(disc->record, CKD_RECORD_LIMIT);
    VISIT(disc->file_mask, UINT8_MAX);
    VISIT(disc->file_mask_set, true);
    VISIT(disc->index_passed, true);
    VISIT(disc->writes_allowed, UINT8_MAX);
    VISIT(disc->writes_allowed_next, UINT8_MAX);
}

static void visit_drives(DiscArm *arm, TapeReel *reel, const FieldVisitor *visitor)
{
    VISIT(arm->cylinder, CKD_CYLINDERS - 1);
    VISIT(arm->head, CKD_HEADS - 1);
    VISIT(reel->position.offset, INT64_MAX);
    VISIT(reel->position.previous_length, UINT32_MAX);
    VISIT(reel->distance, UINT64_MAX);
}

void io_state_visit(IoState *state, const FieldVisitor *visitor)
{
    for (unsigned index = 0; index < SUBCHANNEL_COUNT; index++) {
        visit_subchannel(&state->subchannels[index], visitor);
    }
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        visit_device(&state->devices[unit], visitor);
        if (state->devices[unit].phase == PHASE_TRANSFERRING) {
            visit_transfer(state, unit, visitor);
        }
    }
    VISIT(state->loading, true);
    VISIT(state->load_unit, UNIT_COUNT - 1);
    visit_printer(&state->printer, visitor);
    visit_disc_control(&state->disc_control, visitor);
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        visit_drives(&state->arms[drive], &state->tapes[drive], visitor);
    }
}
