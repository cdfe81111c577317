"""The monitor at a terminal."""
import os
import pty
import select
import subprocess
import sys
import unittest

from command import U90
from monitor_test import HERE, MonitorTest

# The child must lead a session and own the terminal, or Ctrl-C would send it no signal.
OWN_TERMINAL = "import fcntl, os, sys, termios; fcntl.ioctl(0, termios.TIOCSCTTY, 0); os.execv(sys.argv[1], sys.argv[1:])"


class Terminal(MonitorTest):
    def start(self, *arguments):
        self.terminal, theirs = pty.openpty()
        self.process = subprocess.Popen([sys.executable, "-c", OWN_TERMINAL, U90, "debug", *arguments],
                                        cwd=self.folder, stdin=theirs, stdout=theirs, stderr=theirs,
                                        start_new_session=True, env={**os.environ, "TERM": "dumb", "EDITRC": os.devnull})
        os.close(theirs)
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.press("")

    def press(self, keys, until="u90> "):
        """Gives all that is shown up to `until`, which is by default the prompt on a new line."""
        os.write(self.terminal, keys.encode())
        shown = ""
        while f"\n{until}" not in shown:
            self.assertTrue(select.select([self.terminal], [], [], 60)[0], shown)
            shown += os.read(self.terminal, 4096).decode()
        return shown

    def test_a_session(self):
        self.start(self.copy(HERE / "fields.asm"))
        self.assertIn("=> 000002", self.press("step\r"))
        self.assertIn("=> 000004", self.press("\r"))
        self.assertIn("(RECURSE)", self.press("brea\trecu\t\r"))
        self.assertNotIn("=>", self.press("\r"))
        self.assertIn("breakpoint 2 at", self.press("\x10\r"))
        self.assertIn("did you mean 'regs'?", self.press("rges\r"))
        self.write("bad", "no snapshot")
        self.assertIn("not a snapshot", self.press("restore bad\r"))
        self.assertIn("=> 000004", self.press("where\r"))
        os.write(self.terminal, b"quit\r")
        self.assertEqual(self.process.wait(timeout=60), 0)

    def test_ctrl_c_stops_the_guest_and_not_the_monitor(self):
        self.start(self.write("spin.asm", " USING *,15\n XPRNT =C'GOING'\nSPIN B SPIN\n END\n"))
        self.press("run\r", until="GOING")
        self.assertIn("interrupted", self.press("\x03"))
        self.assertIn("42  X'", self.press("print 6*7\r"))


if __name__ == "__main__":
    unittest.main()
