/* u90-panel, which `u90 panel` executes. */
#include "frontend/cli/machine_options.h"
#include "frontend/machine/interrupt.h"
#include "frontend/panel/loop.h"
#include "roms/roms.h"

static const Usage USAGE = {
    "panel",
    "[PROGRAM...]",
    "The console panel: a window with the machine's lamps and switches, its program,\n"
    "storage, typewriter and printer. The program starts stopped at its entry; with\n"
    "none, a demonstration is loaded. F1 lists the keys. The commands of -e and -x\n"
    "run first, and the window stays open until 'quit'.\n",
    "The panel has the commands of 'u90 debug', and three more:\n"
    "  screenshot FILE        write the window as a PNG\n"
    "  speed slow|real|full   turn the SPEED knob\n"
    "  window WIDTHxHEIGHT    set the window's size\n"
    "\n"
    "For example:\n"
    "  u90 panel payroll.asm --reader payroll.cards\n"
    "  u90 panel -e run -e 'screenshot panel.png' -e quit\n",
};

static void choose_demonstration(MachineOptions *options, const Script *script)
{
    const ProgramOptions *program = &options->program;
    if (program->paths.count == 0 && !options->ipl && !program->bare && !program->is_image &&
        program->runtime == RUNTIME_NONE) {
        options->program.built_in = rom_module("demo");
        options->realtime |= script->parts.count == 0;
    }
}

static int show_panel(MachineOptions *options, Script *script)
{
    Error error;
    Panel *panel =
        script_open(script, options, &error) ? panel_open(options, script, &error) : NULL;
    if (panel == NULL) {
        return report_error(&error);
    }
    interrupt_catch();
    const int status = loop_run(panel, script);
    return panel_close(panel, &error) ? status : report_error(&error);
}

int main(int argc, char **argv)
{
    Script script = {0};
    const OptionGroup group = script_option_group(&script);
    MachineOptions options;
    int status;
    if (machine_options_parse(&USAGE, &group, argc, argv, &options, &status)) {
        choose_demonstration(&options, &script);
        status = show_panel(&options, &script);
    }
    machine_options_free(&options);
    script_free(&script);
    return status;
}
