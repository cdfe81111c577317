#include "frontend/monitor/control/points.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/monitor/language/expression.h"
#include "frontend/monitor/view.h"
#include "mem/text_builder.h"

void points_delete(Points *points, Point *point)
{
    free(point->condition);
    free(point->seen);
    const Point *end = points->list.items + --points->list.count;
    memmove(point, point + 1, (size_t)(end - point) * sizeof *point);
}

void points_free(Points *points)
{
    while (points->list.count > 0) {
        points_delete(points, &points->list.items[points->list.count - 1]);
    }
    free(points->list.items);
    *points = (Points){0};
}

const Point *points_add(Points *points, Point point)
{
    point.number = ++points->last_number;
    point.enabled = true;
    point.seen = point.kind == POINT_WATCH ? allocate(point.length, 1) : NULL;
    ARRAY_APPEND(&points->list, point);
    return &points->list.items[points->list.count - 1];
}

Point *points_find(const Points *points, uint64_t number)
{
    for (size_t i = 0; i < points->list.count; i++) {
        if (points->list.items[i].number == number) {
            return &points->list.items[i];
        }
    }
    return NULL;
}

/* A restored machine may have less storage than the one that it was set on. */
static bool is_live(const Point *point, const Storage *storage)
{
    return point->enabled && storage_holds(storage, point->address, point->length);
}

void point_rewatch(Point *point, const Storage *storage)
{
    point->pending = 0;
    if (point->kind == POINT_WATCH && is_live(point, storage)) {
        memcpy(point->seen, storage->bytes + point->address, point->length);
    }
}

static void arm_watch(Point *point, Storage *storage, bool armed)
{
    if (!armed) {
        storage_unwatch(storage, point->address, point->length);
        return;
    }
    storage_watch(storage, point->address, point->length, point->accesses);
    if (point->pending == 0) {
        point_rewatch(point, storage);
    }
}

void points_arm(Points *points, Cpu *cpu, bool armed)
{
    cpu->stop_on_interruptions = 0;
    cpu->stop_on_sio = false;
    for (size_t i = 0; i < points->list.count; i++) {
        Point *point = &points->list.items[i];
        if (!is_live(point, cpu->storage)) {
            continue;
        }
        if (point->kind == POINT_BREAK) {
            cpu_set_breakpoint(cpu, point->address, armed);
        } else if (point->kind == POINT_WATCH) {
            arm_watch(point, cpu->storage, armed);
        } else if (armed) {
            cpu->stop_on_interruptions |= point->interruptions;
            cpu->stop_on_sio |= point->kind == POINT_SIO;
        }
    }
}

Moment points_bound(const Points *points, const Cpu *cpu, Moment bound)
{
    for (size_t i = 0; i < points->list.count; i++) {
        const Point *point = &points->list.items[i];
        if (point->enabled && point->cycle > cpu->state.clock.now && point->cycle < bound.cycles) {
            bound = (Moment){point->cycle, 0};
        }
    }
    return bound;
}

void points_forget_pending(Points *points)
{
    for (size_t i = 0; i < points->list.count; i++) {
        points->list.items[i].pending = 0;
    }
}

/* Storage tells only of the first watched byte that a step touches, so the others are compared. */
static Access watched_access(const Point *point, const Storage *storage)
{
    const WatchHit *hit = &storage->watch_hit;
    if (!hit->happened) {
        return 0;
    }
    if ((point->accesses & ACCESS_WRITE) &&
        memcmp(point->seen, storage->bytes + point->address, point->length) != 0) {
        return ACCESS_WRITE;
    }
    if (hit->address - point->address >= point->length) {
        return 0;
    }
    return point->accesses & hit->access;
}

bool point_is_met(Point *point, const Cpu *cpu, const Stride *stride)
{
    const CpuState *state = &cpu->state;
    if (!is_live(point, cpu->storage)) {
        return false;
    }
    switch (point->kind) {
    case POINT_BREAK:
        return state->psw.address == point->address && !state->psw.wait &&
               state->halt != HALT_FINISHING && moment_before(stride->from, moment_of(cpu));
    case POINT_WATCH:
        point->pending |= watched_access(point, cpu->storage);
        return point->pending != 0;
    case POINT_INTERRUPTION:
        return (cpu->interruptions_taken & point->interruptions) != 0;
    case POINT_SIO:
        return stride->reason == STOP_SIO;
    case POINT_HPR:
        return stride->reason == STOP_HALT;
    default:
        return stride->from.cycles < point->cycle && point->cycle <= state->clock.now;
    }
}

bool point_condition_holds(const Point *point, const Machine *machine, Error *error)
{
    Value value;
    if (point->condition != NULL && !expression_whole(machine, point->condition, &value, error)) {
        return true;
    }
    error->message[0] = '\0';
    return point->condition == NULL || value_is_true(value);
}

Sentence point_title(const Point *point)
{
    Sentence title = {""};
    sentence_add(&title, "%spoint %u",
                 point->kind == POINT_BREAK   ? "break"
                 : point->kind == POINT_WATCH ? "watch"
                                              : "catch",
                 point->number);
    return title;
}

void describe_interruptions(uint32_t classes, Sentence *sentence)
{
    for (; classes != 0; classes &= classes - 1) {
        sentence_add(sentence, "%s%s", INTERRUPTION_CLASSES[__builtin_ctz(classes)].name,
                     (classes & (classes - 1)) != 0 ? ", " : "");
    }
}

static void describe_target(const Point *point, const Machine *machine, Sentence *sentence)
{
    static const char *const ACCESSES[] = {"", "reads", "writes", "reads and writes"};
    const Phrase line = view_line(machine, point->address);
    switch (point->kind) {
    case POINT_BREAK:
        return sentence_add(sentence, "at %s%s%s", view_place(machine, point->address).text,
                            line.text[0] != '\0' ? ", " : "", line.text);
    case POINT_WATCH:
        return sentence_add(sentence, "on %s of %u byte%s at %s", ACCESSES[point->accesses],
                            point->length, plural(point->length),
                            view_place(machine, point->address).text);
    case POINT_INTERRUPTION:
        sentence_add(sentence, "on interruptions: ");
        return describe_interruptions(point->interruptions, sentence);
    case POINT_CYCLE:
        return sentence_add(sentence, "at cycle %" PRIu64, point->cycle);
    default:
        return sentence_add(sentence, "on %s", point->kind == POINT_SIO ? "SIO" : "HPR");
    }
}

void point_describe(const Point *point, const Machine *machine, Sentence *sentence)
{
    describe_target(point, machine, sentence);
    if (point->count > 1) {
        sentence_add(sentence, ", from hit %" PRIu64, point->count);
    }
    if (point->condition != NULL) {
        sentence_add(sentence, ", if %s", point->condition);
    }
}
