/* The views on green screens that show the machine: its program and its storage. */
#include "frontend/machine/supervisor.h"
#include "frontend/monitor/view.h"
#include "frontend/panel/scene/parts.h"

/* In columns. */
enum {
    LISTING_PLACE = 2,
    LISTING_TEXT = 10,
    LISTING_COLUMNS = 81,
    STORAGE_BYTES = 8,
    STORAGE_TEXT = 44,
    STORAGE_COLUMNS = STORAGE_TEXT + STORAGE_ROW,
};

static bool raised_exception(const Panel *panel, const ListingRow *row)
{
    const CpuState state = view_state(panel->machine);
    return row->has_code && row->address == state.fault.instruction_address &&
           state.exception != EXCEPTION_NONE && !monitor_is_running(panel->monitor);
}

static void draw_listing_row(const Scene *scene, const Grid *grid, unsigned index,
                             const ListingRow *row)
{
    const Box box = grid_box(grid, 0, index, grid->box.width / grid->cell);
    const bool failed = raised_exception(scene->panel, row);
    const bool barred = row->is_next || failed;
    const Colour ink = barred ? SCREEN : row->has_code ? PHOSPHOR : DIM_PHOSPHOR;
    if (barred) {
        const Colour bar = failed ? ERROR_INK : PHOSPHOR;
        canvas_rounded(&grid->canvas, box, 2, bar, bar);
        grid_draw(grid, 0.5F, index, ink, failed ? "✖" : row->breakpoint != 0 ? "" : "▶");
    }
    if (row->breakpoint != 0) {
        canvas_disc(&grid->canvas, grid_x(grid, 1), grid_y(grid, index), grid->line * 0.38F,
                    colour_shade(RED, 0.2F), colour_shade(RED, -0.15F));
    }
    if (row->has_code) {
        grid_draw(grid, LISTING_PLACE, index, barred ? ink : DIM_PHOSPHOR, row->place);
        scene_add_spot(scene, box, (Action){action_toggle_stop, row->address},
                       "Click a line to set or clear an address stop");
    }
    grid_draw(grid, LISTING_TEXT, index, ink, row->text);
}

/* The supervisor is listed only if the user has stopped in it. Otherwise the page stays with the
 * program, even when that has returned through the SVC at the top of storage. */
static uint32_t address_to_list(const Panel *panel)
{
    const Machine *machine = panel->machine;
    const PauseKind pause = monitor_pause(panel->monitor)->kind;
    if (!monitor_is_running(panel->monitor) && pause != PAUSE_INPUT && pause != PAUSE_END) {
        return monitor_psw(panel->monitor).address;
    }
    const uint32_t address = machine_program_psw(machine).address;
    const bool returned =
        machine_is_supervised(machine) && address >= machine->storage.size - SUPERVISOR_TOP_SIZE;
    return returned ? panel->listing.followed : address;
}

void draw_listing(const Scene *scene, Box box)
{
    Panel *panel = scene->panel;
    draw_recess(scene->fixed, box, SCREEN);
    if (!scene_is_live(scene)) {
        return;
    }
    const Grid grid = grid_make(scene, box_inset(box, 3), LISTING_COLUMNS, PHOSPHOR);
    listing_page_fill(&panel->listing, panel->monitor, address_to_list(panel), grid.rows);
    for (unsigned i = 0; i < panel->listing.rows.count; i++) {
        draw_listing_row(scene, &grid, i, &panel->listing.rows.items[i]);
    }
    if (panel->listing.rows.count == 0) {
        grid_draw(&grid, 1, 0, DIM_PHOSPHOR, "The next instruction is beyond the end of storage.");
    }
}

static bool byte_has_changed(const Changes *changes, uint32_t address)
{
    for (size_t i = 0; i < changes->storage.count; i++) {
        const Extent extent = changes->storage.items[i];
        if (address - extent.address < extent.length) {
            return true;
        }
    }
    return false;
}

static void draw_storage_byte(const Scene *scene, const Grid *grid, unsigned row, uint32_t address)
{
    const Panel *panel = scene->panel;
    const Machine *machine = panel->machine;
    const unsigned index = address % STORAGE_ROW;
    const unsigned column = STORAGE_BYTES + 2 * index + index / 4;
    const Box box = grid_box(grid, column, row, 2);
    const bool changed = byte_has_changed(scene->changes, address);
    char text[EBCDIC_TEXT_SIZE(1)];
    if (changed) {
        canvas_fill(&grid->canvas, box, IVORY);
    }
    if (panel->switches.selection == SELECT_STORAGE &&
        address - machine_absolute_address(machine, panel->switches.address) < 4) {
        canvas_fill(&grid->canvas, (Box){box.x, box_bottom(box) - 1, box.width, 1}, AMBER);
    }
    snprintf(text, sizeof text, "%02X", machine->storage.bytes[address]);
    grid_draw(grid, column, row, changed ? SCREEN : PHOSPHOR, text);
    ebcdic_to_text(machine->code_page, machine->storage.bytes + address, 1, '.', text);
    grid_draw(grid, STORAGE_TEXT + index, row, changed ? IVORY : DIM_PHOSPHOR, text);
    scene_add_spot(scene, box, (Action){action_display_storage, address & ~3U},
                   "Click a word to put it in the switches, ready to alter");
}

void draw_storage(const Scene *scene, Box box)
{
    const Machine *machine = scene->panel->machine;
    draw_recess(scene->fixed, box, SCREEN);
    const Grid grid = grid_make(scene, box_inset(box, 4), STORAGE_COLUMNS, PHOSPHOR);
    uint32_t address = scene->panel->storage_top;
    for (unsigned row = 0; row < grid.rows && address < machine->storage.size; row++) {
        grid_draw(&grid, 0, row, DIM_PHOSPHOR, view_address(machine, address).text);
        for (unsigned i = 0; i < STORAGE_ROW; i++) {
            draw_storage_byte(scene, &grid, row, address++);
        }
    }
}
