"""u90 panel as a command: scripts, screenshots and refusals. SDL's dummy driver stands in for a display."""
import os
import shutil
import struct
import subprocess
import unittest

from command import EXAMPLES, U90, CommandTest

NO_WINDOW = {"SDL_VIDEODRIVER": "dummy", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}


class PanelCommandTest(CommandTest):
    def panel(self, *arguments, commands=(), status=0, stdin="", **environment):
        script = [word for command in commands for word in ("-e", command)]
        return self.u90("panel", *arguments, *script, status=status, stdin=stdin, env={**NO_WINDOW, **environment})

    def test_sampling_changes_no_result_or_count(self):
        program, cards = EXAMPLES / "payroll.asm", (EXAMPLES / "payroll.cards").read_text()
        self.u90("run", program, "--printer", "run.txt", "--state", "run.json", stdin=cards)
        self.panel(program, "--printer", "panel.txt", "--state", "panel.json", stdin=cards, commands=["run", "quit"])
        for kind in "txt", "json":
            self.assertEqual(self.read_text(f"panel.{kind}"), self.read_text(f"run.{kind}"))

    def test_screenshot_of_the_demonstration(self):
        result = self.panel(commands=["run", "window 1600x900", "screenshot a shot.png", "quit"])
        self.assertIn("halted by HPR", result.stdout)
        picture = self.read("a shot.png")
        self.assertEqual(picture[:8], b"\x89PNG\r\n\x1a\n")
        self.assertEqual(struct.unpack_from(">II", picture, 16), (1600, 900))

    def test_a_screenshot_spares_the_program_and_the_script(self):
        source = (EXAMPLES / "hello.asm").read_text()
        self.panel(self.write("hello.asm", source), commands=["screenshot hello.asm"], status=2)
        self.assertEqual(self.read_text("hello.asm"), source)
        self.panel("-x", self.write("script", "screenshot script\nquit\n"), status=2)

    def test_a_failed_line_ends_a_script(self):
        self.assertIn("r7", self.panel(commands=["step", "assert r7 == 1"], status=1).stderr)
        script = self.write("script", "speed real\nspeed warp\n")
        self.assertIn("script:2: 'warp' is not slow, real or full", self.panel("-x", script, status=2).stderr)

    def test_no_display(self):
        result = self.panel(status=2, SDL_VIDEODRIVER="", DISPLAY="", WAYLAND_DISPLAY="none",
                            XDG_RUNTIME_DIR=str(self.folder))
        self.assertRegex(result.stderr, "no display.*u90 debug")

    def test_no_font(self):
        self.assertIn("DejaVuSans.ttf", self.panel(status=2, U90_FONTS=str(self.folder)).stderr)

    def test_it_is_found_beside_the_real_u90(self):
        os.symlink(U90, self.folder / "link")
        shutil.copy(U90, self.folder / "copy")
        linked, alone = (subprocess.run([self.folder / name, "panel", "--help"], capture_output=True, text=True)
                         for name in ("link", "copy"))
        self.assertIn("Usage: u90 panel", linked.stdout)
        self.assertEqual(alone.returncode, 2)
        self.assertRegex(alone.stderr, "cannot open.*SDL2.*u90 debug")


if __name__ == "__main__":
    unittest.main()
