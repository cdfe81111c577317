"""The real window under Xvfb, driven by key presses and clicks, and judged by its pixels and by the machine."""
import unittest

from command import U90, CommandTest
from desktop import Desktop, wait_for

# Its lines are rows of the listing, and its instructions lie at 400, 402, 406, 40A, 40E, 410, 412 and 416.
SUM = """\
SUM      START X'400'
         BALR  12,0
         USING *,12
         LA    3,X'5A'
         LA    4,X'100'
         HPR   X'ABC',X'81'
         AR    3,4
         AR    3,3
         HPR   0,X'42'
         SR    15,15
         BR    14
         END   SUM
"""

GREETER = """\
GREET    START 0
         USING GREET,15
         XREPLY NAME
         XPRNT LINE,14
         SR    15,15
         BR    14
LINE     DC    C'HELLO '
NAME     DC    CL8' '
         END   GREET
"""

# R2's last bit is on for half of the time, and the one before it always.
BLINKER = """\
BLINK    START X'400'
         BALR  12,0
         USING *,12
         LA    2,2
         LA    3,1
LOOP     XR    2,3
         B     LOOP
         END   BLINK
"""


class WindowTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.desktop = Desktop(self.folder, (2732, 1600) if "dense" in self.id() else (1366, 768))
        self.addCleanup(self.desktop.close)

    def see(self, status=None, ia=None, **rows):
        """Waits until the lamps show all this."""
        desktop = self.desktop
        wait_for(lambda: {row: desktop.lamps(row) for row in rows}, rows)
        if ia is not None:
            wait_for(lambda: desktop.lamps("psw") & 0xFFFFFF, ia)
        if status is not None:
            wait_for(desktop.status, status)

    def check_machine(self, condition):
        """Has the panel save the machine, and another process look at it."""
        snapshot = self.folder / "now.snapshot"
        self.desktop.type_line(f"save {snapshot.name}")
        wait_for(snapshot.exists)
        self.u90("debug", "-e", f"restore {snapshot.name}", "-e", f"assert {condition}")
        snapshot.unlink()

    def finish(self):
        status, output, errors = self.desktop.quit()
        self.assertEqual((status, errors), (0, ""))
        return output

    def state(self, *keys):
        state = self.read_json("state.json")
        return [state[key] for key in keys]

    def test_keys_under_the_supervisor(self):
        desktop, origin = self.desktop, 0x2000
        desktop.open_panel(U90, "--state", "state.json")
        self.assertTrue(desktop.width <= 1366 and desktop.height <= 768)
        desktop.keys("F8")
        self.see({"STOP"}, p7=0x8000)  # the demonstration's first step

        desktop.type_line("load " + self.write("sum.asm", SUM))
        self.see({"STOP"}, ia=origin + 0x400, p7=0)
        desktop.keys("F5")
        self.see({"HPR", "STOP"}, ia=origin + 0x40E, address=0xABC, code=0x9981, p3=0x5A, p4=0x100)
        self.check_machine("halt_address == 0xABC && halt_code == 0x81 && p3 == 0x5A")
        desktop.keys("F8")
        self.see({"STOP"}, ia=origin + 0x410, p3=0x15A, code=0x1A33)

        desktop.keys("F2", "F2", "ctrl+a", "3", "ctrl+d", "c", "0", "f", "e", "F4", "ctrl+m")
        self.see(p3=0xC0FE)
        desktop.keys("F8")
        self.see(ia=origin + 0x412, p3=2 * 0xC0FE)
        desktop.keys("F7")
        self.see(ia=origin + 0x410, p3=0xC0FE)
        self.check_machine("p3 == 0xC0FE && ia == 0x410")

        desktop.keys("F5")
        self.see({"HPR", "STOP"}, address=0, code=0x9942)
        desktop.keys("F5")
        self.see({"WAIT", "STOP"})
        self.finish()
        self.assertEqual(self.state("stop", "return_code", "p3"), ["end", 0, "000181FC"])

    def test_clicks_on_the_bare_machine(self):
        desktop = self.desktop
        self.u90("asm", self.write("sum.asm", SUM), "-f", "ipl", "-o", "sum.ipl")
        desktop.open_panel(U90, "--bare", "--reader", "sum.ipl", "--state", "state.json")
        desktop.press("LOAD UNIT")
        desktop.press("LOAD")
        wait_for(lambda: desktop.lamps("psw") != 0 and desktop.status() == {"STOP"})
        desktop.press("RUN")
        self.see({"HPR", "STOP"}, ia=0x40E, address=0xABC, code=0x9981, s3=0x5A)
        desktop.press("STEP")
        self.see({"STOP"}, ia=0x410, s3=0x15A)

        desktop.click(800, 185 + 3 * 13)  # S3, into the switches
        desktop.flip_data_switch(1)
        desktop.flip_data_switch(16)
        desktop.press("ALTER")
        self.see(s3=0x10158)
        desktop.press("STEP")
        self.see(ia=0x412, s3=0x202B0)
        desktop.press("BACK")
        self.see(ia=0x410, s3=0x10158)
        desktop.press("RUN")
        self.see({"HPR", "STOP"}, ia=0x416, code=0x9942)
        self.finish()
        self.assertEqual(self.state("stop", "halt_code", "r3"), ["halt", "42", "000202B0"])

    def test_address_stop_by_click_at_a_dense_size(self):
        desktop = self.desktop
        desktop.open_panel(U90, "--bare", self.write("sum.asm", SUM))
        desktop.xdotool("windowsize", "--sync", desktop.window, 2732, 1536, "windowmove", desktop.window, 0, 0)
        desktop.measure()
        self.see({"STOP"}, ia=0x400)
        desktop.click(300, 356 + 4.5 * 12)  # the fifth line
        desktop.press("RUN")
        self.see({"STOP"}, ia=0x406, s3=0x5A, s4=0)
        self.finish()

    def test_typing_to_the_guest(self):
        desktop = self.desktop
        desktop.open_panel(U90, self.write("greet.asm", GREETER), "--printer", "paper", "-e", "run")
        self.see({"WAIT", "STOP"}, p15=0)
        desktop.type_line("Ada")
        wait_for((self.folder / "paper").read_text, "HELLO Ada\n")
        self.finish()

    def test_brightness_while_running(self):
        desktop = self.desktop
        desktop.open_panel(U90, "--bare", self.write("blink.asm", BLINKER), "-e", "run")
        self.see({"RUN"})

        def is_half_lit():
            never, always, half = desktop.levels("s2")[-3:]
            return never + 60 < half < always - 30

        wait_for(is_half_lit)
        desktop.keys("F6")
        self.see({"STOP"})
        self.assertFalse(is_half_lit())
        self.finish()


if __name__ == "__main__":
    unittest.main()
