"""Seeded properties: going back, and saving and restoring, change nothing that `u90 run` gives.

U90_PROPERTY_SCALE=N runs N times as many cases."""
import json
import os
import random
import shutil
import unittest

from command import EXAMPLES
from monitor_test import HERE, MonitorTest

CASES = 2 * int(os.environ.get("U90_PROPERTY_SCALE", 1))
OUTPUTS = ["state", "storage", "printer", "punch", "console", "tape.aws", "disc.ckd"]
PAPER = ["printer", "punch", "console"]


class Properties:
    """A subclass has the SOURCE of a program, its OPTIONS and CARDS, and a FIELD and a PLACE in it."""

    def setUp(self):
        super().setUp()
        self.write("program.asm", self.SOURCE)
        self.u90("media", "create", "blank.ckd", "--cylinders", 1)
        self.write("cards", self.CARDS)
        self.write("typed", "A TITLE\nTHE END\n")
        self.u90("run", *self.fresh())
        self.expected = self.outputs()
        self.cycles = json.loads(self.expected["state"])["cycles"]

    def fresh(self):
        """Blank media, and the options that attach them."""
        shutil.copy(self.folder / "blank.ckd", self.folder / "disc.ckd")
        self.write("tape.aws", "")
        return ["program.asm", *self.OPTIONS, *self.attached()]

    def attached(self):
        return ["--storage", "128K", "--reader", "cards", "--console-in", "typed", "--printer", "printer", "--punch",
                "punch", "--console-out", "console", "--attach", "tape=tape.aws", "--attach", "disc=disc.ckd",
                "--state", "state", "--dump", "0:1E000:storage"]

    def outputs(self):
        return {name: self.read(name) for name in OUTPUTS}

    def check(self, outputs):
        self.assertEqual([name for name in OUTPUTS if outputs[name] != self.expected[name]], [])

    def somewhere(self, dice):
        """Commands that run to any cycle, or to a transfer that has only just begun."""
        stop = f"catch cycle {dice.randrange(20000, self.cycles)}"
        if dice.random() < 0.5:
            return f"{stop}\nrun\ndelete\n"
        return f"catch sio count {dice.randint(1, 20)}\nrun\ndelete\ncatch cycle cycles+{dice.choice([9, 999, 99999])}" \
               "\nrun\ndelete\n"

    def wander(self, dice):
        count = int(10 ** dice.uniform(0, 5))
        return dice.choice([
            f"step {count}\n", f"back {count}\n", f"step into {count}\n", f"back into {count}\n", "next 7\n",
            f"reverse {self.FIELD}\n", f"break {self.PLACE}\nreverse\ndelete\n", "catch io\nreverse\ndelete\n",
            f"watch {self.FIELD}\nrun\ndelete\n", "history 3\n", "backtrace\n", "restart\n" + self.somewhere(dice)])

    def going_back_and_forward_changes_nothing(self, dice):
        script = self.somewhere(dice) + "".join(self.wander(dice) for _ in range(20))
        self.debug(script + "run", *self.fresh())
        self.check(self.outputs())

    def back_undoes_steps_exactly(self, dice):
        """Snapshots hold all of the machine, and the fingerprints of its tapes and discs."""
        count = int(10 ** dice.uniform(0, 3))
        self.debug(f"{self.somewhere(dice)}step into\nback into {count}\nsave early\nstep into {count}\n"
                   f"back into {count}\nsave early2\nrun\nrestart\nuntil {self.PLACE}\nsave far\n"
                   f"restart\nuntil {self.PLACE}\nsave far2", *self.fresh())
        for name in "early", "far":
            self.assertTrue(self.read(name) == self.read(f"{name}2"))

    def restoring_in_a_new_process_changes_nothing(self, dice):
        self.debug(self.somewhere(dice) + "save snapshot", *self.fresh())
        before = self.outputs()
        self.debug("restore snapshot\nrun", *self.attached())
        after = self.outputs()
        self.check({**after, **{name: before[name] + after[name] for name in PAPER}})

    def restoring_winds_tapes_and_discs_back(self, dice):
        self.debug(self.somewhere(dice) + "save snapshot\nrun\nrestore snapshot\nrun\n"
                   "restore snapshot\nrun", *self.fresh())
        self.check({**self.outputs(), **{name: self.expected[name] for name in PAPER}})

    def test_properties(self):
        for holds in [self.going_back_and_forward_changes_nothing, self.back_undoes_steps_exactly,
                      self.restoring_in_a_new_process_changes_nothing, self.restoring_winds_tapes_and_discs_back]:
            for seed in range(CASES):
                with self.subTest(holds.__name__, seed=seed):
                    holds(random.Random(f"{holds.__name__} {seed}"))


class Supervised(Properties, MonitorTest):
    SOURCE, OPTIONS = (HERE / "media.asm").read_text(), []
    CARDS = "".join(f"CARD {number}\n" for number in range(12))
    FIELD, PLACE = "CARD", "AGAIN"


class Overlapped(Properties, MonitorTest):
    """Reader, tape, disc and printer at work together, driven by interruptions. It is made to end in a
    wait, since the monitor would go on from its HPR."""
    SOURCE = (EXAMPLES / "sort.asm").read_text().replace(
        " HPR   0,0\n", " CNOP  4,8\n LPSW *+4\n DC X'00020000',A(0)\n")
    OPTIONS = ["--bare"]
    CARDS = "".join(f"{number * 7919 % 1000:03} CARD\n" for number in range(70))
    FIELD, PLACE = "@0A0", "AWAITIO"


if __name__ == "__main__":
    unittest.main()
