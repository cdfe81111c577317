#include "frontend/monitor/past/state_codec.h"

#include "mem/bytes.h"

/* Centuries of emulated time, yet safe to turn into nanoseconds. */
#define LARGEST_COUNT (UINT64_C(1) << 56)

Codec codec_writing(ByteArray *output)
{
    return (Codec){.output = output};
}

Codec codec_reading(const uint8_t *bytes, size_t length)
{
    return (Codec){.input = bytes, .left = length};
}

static void refuse(Codec *codec, const char *name)
{
    if (codec->bad_field == NULL) {
        codec->bad_field = name;
    }
}

void codec_bytes(Codec *codec, const char *name, uint8_t *bytes, size_t length)
{
    if (length == 0) {
        return;
    }
    if (codec->output != NULL) {
        bytes_append(codec->output, bytes, length);
    } else if (length > codec->left) {
        refuse(codec, name);
        memset(bytes, 0, length);
    } else {
        memcpy(bytes, codec->input, length);
        codec->input += length;
        codec->left -= length;
    }
}

uint64_t codec_number(Codec *codec, const char *name, uint64_t value, uint64_t largest)
{
    uint8_t bytes[sizeof value];
    store_be64(bytes, value);
    codec_bytes(codec, name, bytes, sizeof bytes);
    value = load_be64(bytes);
    if (codec->output == NULL && value > largest) {
        refuse(codec, name);
        return 0;
    }
    return value;
}

void codec_array(Codec *codec, const char *name, ByteArray *array)
{
    const size_t length = codec_number(codec, name, array->count, codec->left);
    ARRAY_RESERVE(array, length);
    array->count = length;
    codec_bytes(codec, name, array->items, length);
}

static void visit_registers(Codec *codec, CpuState *cpu)
{
    cpu->psw = psw_unpack(codec_number(codec, "PSW", psw_pack(&cpu->psw), UINT64_MAX));
    for (unsigned set = 0; set < COUNT_OF(cpu->general); set++) {
        for (unsigned r = 0; r < ZERO_REGISTER; r++) {
            CODEC_FIELD(codec, "general register", cpu->general[set][r], UINT32_MAX);
        }
    }
    for (unsigned r = 0; r < COUNT_OF(cpu->floating); r++) {
        CODEC_FIELD(codec, "floating-point register", cpu->floating[r], UINT64_MAX);
    }
    CODEC_FIELD(codec, "relocation register", cpu->relocation, UINT32_MAX);
}

static void visit_signals(Codec *codec, CpuState *cpu)
{
    CODEC_FIELD(codec, "interruption requests", cpu->requests, (1U << INTERRUPTION_COUNT) - 1);
    CODEC_FIELD(codec, "SVC code", cpu->svc_code, UINT8_MAX);
    CODEC_FIELD(codec, "halt", cpu->halt, HALT_HALTED);
    CODEC_FIELD(codec, "halt address", cpu->halt_address, ADDRESS_MASK);
    CODEC_FIELD(codec, "halt code", cpu->halt_code, UINT8_MAX);
    CODEC_FIELD(codec, "direct input", cpu->direct_in, UINT8_MAX);
    CODEC_FIELD(codec, "direct output", cpu->direct_out, UINT8_MAX);
    CODEC_FIELD(codec, "exception", cpu->exception, EXCEPTION_COUNT - 1);
}

static void visit_fault(Codec *codec, Fault *fault)
{
    CODEC_FIELD(codec, "fault code", fault->code, EXCEPTION_COUNT - 1);
    CODEC_FIELD(codec, "fault cause", fault->cause, CAUSE_NO_ROOM);
    CODEC_FIELD(codec, "fault instruction address", fault->instruction_address, ADDRESS_MASK);
    CODEC_FIELD(codec, "fault relocation", fault->relocation, UINT32_MAX);
    CODEC_FIELD(codec, "fault key", fault->key, 15);
    CODEC_FIELD(codec, "fault mode", fault->mode, MODE_INVALID);
    CODEC_FIELD(codec, "fault under EX", fault->executed, true);
    codec_bytes(codec, "fault instruction", fault->instruction, sizeof fault->instruction);
    CODEC_FIELD(codec, "fault operand", fault->operand, 2);
    CODEC_FIELD(codec, "fault address", fault->address, UINT32_MAX);
    CODEC_FIELD(codec, "fault length", fault->length, STORAGE_LARGEST);
}

static void visit_clock(Codec *codec, Clock *clock)
{
    CODEC_FIELD(codec, "cycles", clock->now, LARGEST_COUNT);
    CODEC_FIELD(codec, "scheduled events", clock->scheduled, UINT32_MAX);
    for (unsigned event = 0; event < EVENT_COUNT; event++) {
        CODEC_FIELD(codec, "event time", clock->due[event], LARGEST_COUNT);
    }
}

static uint64_t visit_io_number(void *codec, const char *name, uint64_t value, uint64_t largest)
{
    return codec_number(codec, name, value, largest);
}

static void visit_io_bytes(void *codec, const char *name, uint8_t *bytes, size_t length)
{
    codec_bytes(codec, name, bytes, length);
}

void codec_state(Codec *codec, CpuState *cpu, IoState *io)
{
    visit_registers(codec, cpu);
    visit_signals(codec, cpu);
    visit_fault(codec, &cpu->fault);
    CODEC_FIELD(codec, "instructions", cpu->instructions, LARGEST_COUNT);
    visit_clock(codec, &cpu->clock);
    io_state_visit(io, &(FieldVisitor){codec, visit_io_number, visit_io_bytes});
}
