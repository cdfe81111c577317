"""Stepping, stopping and going back."""
import os
import signal
import subprocess
import unittest

from command import EXAMPLES, U90
from monitor_test import HERE, MonitorTest

BARE_PRINTER = "--bare", EXAMPLES / "bare.asm"


class Stepping(MonitorTest):
    def test_steps(self):
        self.debug("step\nstep 0\nback 0\nassert ia == 2\nstep 2\nassert ia == LOOP\nstep 20\nassert ia == CALLER && r3 == 15")

    def test_a_supervisor_call_is_one_step_unless_entered(self):
        result = self.debug("run\nuntil PRINT\nstep\nassert ia == READ\nback\nassert ia == PRINT\n"
                            "step into\nassert ia == DISPATCH && !psw.problem && r3 == s3\n"
                            "step\nassert ia == DISPATCH+4\nback 2\nassert ia == PRINT\n"
                            "step into 5\nfinish\nassert ia == READ && psw.problem")
        self.assertEqual(result.stdout.count("O'NEILL\n"), 1)

    def test_next_passes_over_calls(self):
        self.each("until CALLER\nnext\nassert ia == AFTER && r8 == 15\nnext 2\nassert ia == RISEN",
                  "until INNCALL\nnext\nassert ia == SKIPPED",
                  "until DEEPER\nassert r5 == 2\nnext\nassert ia == RISE && r5 == 2",
                  "until CALLER\nbreak LEAF\nnext\nassert ia == LEAF")

    def test_finish(self):
        self.each("until INNER\nfinish\nassert ia == SKIPPED\nfinish\nassert ia == AFTER",
                  "until DEEPER\nfinish\nassert ia == RISEN")

    def test_backtrace(self):
        self.assertEqual([line.split()[2] for line in self.shown("until LEAF", "backtrace")],
                         ["(LEAF),", "(INNCALL),", "(CALLER),"])
        self.assertEqual([line.split()[2] for line in self.shown("until BOTTOM", "backtrace")],
                         ["(BOTTOM),", "(DEEPER),", "(DEEPER),", "(DESCEND),"])
        self.assertEqual(len(self.shown("until RISEN", "backtrace")), 1)

    def test_history(self):
        self.assertEqual([line.split()[2] for line in self.shown("until LEAF", "history 4")],
                         ["CALLER", "OUTER", "INNCALL", "INNER"])
        self.assertEqual([line.split()[-1] for line in self.shown("until LEAF", "history branches 3")],
                         ["(LOOP)", "(OUTER)", "(INNER)"])

    def test_hpr_and_what_follows(self):
        self.debug("run\nassert ia == RESUMED && r3 == 15 && halt_address == 0123 && halt_code == 045\n"
                   "step\nassert ia == PRINT && r7 == 1\nback 2\nassert ia == HALT")
        self.debug("run\nassert ia == NEXT\nrun\nassert r1 == 1", *self.bare(" HPR 1\nNEXT LA 1,1\n HPR 2"))

    def test_a_step_lasts_through_a_wait(self):
        self.debug("until DONE-4\nstep\nassert ia == DONE\nback\nassert ia == DONE-4", *BARE_PRINTER)

    def test_the_interrupt_key(self):
        program = self.bare(" MVC X'78'(8),NEW\n LPSW IDLE\nKEYED HPR 0\n DS 0D\n"
                            "IDLE DC X'20020000',A(0)\nNEW DC A(0,KEYED)")
        self.debug("run\nassert psw.wait\ninterrupt\nstep\nassert ia == KEYED\n"
                   "restart\nrun\nassert ia == KEYED+4", *program)

    def test_ipl_load_and_reset(self):
        self.u90("asm", EXAMPLES / "bare.asm", "-f", "ipl", "-o", "bare.ipl")
        self.assertIn("THE BARE MACHINE", self.u90("debug", "-e", "attach reader bare.ipl", "-e", "ipl 001", "-e",
                                                   "step 3", "-e", "back 3", "-e", "run").stdout)
        self.assertIn("THE BARE MACHINE", self.debug("run", "--ipl", "reader", "--reader", "bare.ipl").stdout)
        self.refused("ipl tape", "280")
        self.debug(f"run\nload\nassert ia == 0 && r3 == 0\nload --bare '{EXAMPLES / 'bare.asm'}'\n"
                   "assert ia == BARE\nstep\nreset\nassert psw == 0")

    def test_ctrl_c_stops_a_script(self):
        process = subprocess.Popen([U90, "debug", *self.bare(" B *"), "-e", "echo on", "-e", "run", "-e", "echo off"],
                                   cwd=self.folder, stdout=subprocess.PIPE, stdin=subprocess.DEVNULL, text=True)
        self.assertEqual(process.stdout.readline(), "on\n")
        os.kill(process.pid, signal.SIGINT)
        self.assertNotIn("off", process.communicate(timeout=60)[0])
        self.assertEqual(process.returncode, 130)


class Stopping(MonitorTest):
    def test_places(self):
        self.debug("".join(f"restart\ndelete\nbreak {place}\nrun\nassert ia == 14 && r4 == 5\nrun\nassert r4 == 4\n"
                           for place in ["LOOP+6", "0E", "14", "fields.asm:9", ":9", "@0200E"]))

    def test_conditions_and_counts(self):
        self.each("break LOOP if [COUNT] > 10\nrun\nassert r4 == 2",
                  "break LOOP count 2 if r4 & 1\nrun\nassert r4 == 3\nrun\nassert r4 == 1")
        self.assertIn("division by zero", self.debug("break LOOP if 1/(r4-4) > 5\nrun\nassert r4 == 4").stdout)

    def test_listing_disabling_and_deleting(self):
        self.debug("break LOOP\nbreak AFTER\ndisable 1\nrun\nassert ia == AFTER\n"
                   "restart\nenable 1\nrun\nassert ia == LOOP\ndelete 1 2\nrun\nassert ia == RESUMED")
        self.assertEqual(self.shown("break LOOP count 2\ncatch svc\nrun\ndisable 2", "points"), [
            "breakpoint 1 at 000008 (LOOP), fields.asm:7, from hit 2; hit 2 times",
            "catchpoint 2 on interruptions: svc; disabled"])

    def test_watchpoints(self):
        self.assertEqual(self.shown("watch TOTAL", "run")[0], "watchpoint 1: TOTAL changes from 0000012D to 0000005D, "
                         "by the instruction at 00000E (LOOP+6), fields.asm:9")
        self.each("watch read COUNT\nrun\nassert ia == LEAF",
                  "watch COUNT+3 1 if [COUNT] == 12\nrun\nassert r4 == 3")

    def test_two_fields_in_one_store(self):
        program = self.bare(" MVC A(2),=C'XY'\nAFTER LR 1,1\n HPR 0\nA DC C'A'\nB DC C'B'")
        self.debug("watch A if 0\nwatch B\nrun\nassert ia == AFTER", *program)

    def test_a_channel_is_watched_too(self):
        result = self.debug("run\nwatch CARD\nrun\nassert ia == DONE", stdin="HELLO\n")
        self.assertIn("during the supervisor call at", result.stdout)
        self.assertIn("by a channel", self.shown("watch read LAST", "run\nassert psw.wait", *BARE_PRINTER)[-3])

    def test_catchpoints(self):
        self.debug("catch sio\nrun\nassert byte(ia-4) == X'9C'\ncatch io\nrun\nassert ia == DONE", *BARE_PRINTER)
        self.each("catch svc\nrun\nrun\nassert ia == DISPATCH && byte(@053) == 161",
                  "catch program\nrun\nassert !psw.problem && byte(@043) == 2")
        self.debug("catch cycle 100000\nrun\nassert cycles == 100000 && psw.wait", *BARE_PRINTER)
        halts = self.bare("AGAIN LA 1,1(,1)\n HPR 0\n B AGAIN")
        self.debug("catch hpr if r1 == 7\nrun\nassert r1 == 7\ndelete\nrun\nassert r1 == 8", *halts)

    def test_stops_change_nothing(self):
        arguments = [EXAMPLES / "payroll.asm", "--reader", EXAMPLES / "payroll.cards"]
        self.u90("run", *arguments, "--state", "plain", "--dump", "0:FE000:plain.bin")
        self.debug("break CALC if 0\nwatch access WORK if 0\ncatch interruption if 0\ncatch sio if 0\nrun",
                   *arguments, "--state", "watched", "--dump", "0:FE000:watched.bin")
        for suffix in "", ".bin":
            self.assertEqual(self.read(f"watched{suffix}"), self.read(f"plain{suffix}"))
        self.assertEqual(self.read_json("watched")["stop"], "end")


class GoingBack(MonitorTest):
    def test_back(self):
        self.debug("until CALLER\nback 4\nassert ia == LOOP && r3 == 14 && [COUNT] == 14 && [TOTAL] == 16")
        self.assertIn("as far back", self.debug("step 3\nback 100\nassert ia == 0").stdout)

    def test_to_a_breakpoint_and_to_a_store(self):
        self.each("run\nbreak LOOP\nreverse\nassert r4 == 1\nreverse\nassert r4 == 2\ndelete\nreverse\nassert ia == 0",
                  "run\nbreak LOOP if r4 == 4\nreverse\nassert r4 == 4",
                  "run\nreverse COUNT\nassert ia == LOOP+2 && r4 == 1\nreverse COUNT\nassert r4 == 2")
        self.debug("run\nrun\nreverse CARD\nassert ia == READ && byte(CARD) == C' '", stdin="HELLO\n")

    def test_from_an_exception(self):
        for arguments in [self.bare("BAD DC H'0'"), [self.write("bad.asm", " LR 1,1\nBAD DC H'0'\n END\n")]]:
            self.debug("run\nassert exception == 1\nback\nassert ia == BAD", *arguments)

    def test_far_across_checkpoints(self):
        program = self.bare(" L 2,=F'5000000'\nMARK ST 2,EARLY\nLOOP LA 1,1(,1)\n BCT 2,LOOP\n HPR 0\nEARLY DS F")
        self.debug("run\nback 7000001\nassert r1 == 1500000 && r2 == 3500000\nreverse EARLY\nassert ia == MARK\n"
                   "run\nassert r1 == 5000000", *program)

    def test_altering_discards_the_future_but_not_the_cards(self):
        result = self.debug("run\nrun\nreverse NAME\nuntil CALLER\ndeposit NAME C'X'\nrun\nuntil DONE\n"
                            "assert bytes(CARD,3) == C'ONE'", stdin="ONE\nTWO\n")
        self.assertEqual([line for line in result.stdout.splitlines() if line.endswith("NEILL")],
                         ["O'NEILL", "X'NEILL"])

    def test_an_alteration_is_part_of_the_past(self):
        self.debug("step 4\ndeposit r3 100\nuntil CALLER\nassert r3 == 110\nback 20\nassert r3 == 0\n"
                   "until CALLER\nassert r3 == 110")

    def test_typed_lines_are_typed_again(self):
        program = self.write("ask.asm", " USING *,15\n XREPLY LINE\nDONE SR 15,15\n BR 14\nLINE DS CL4\n END\n")
        result = self.u90("debug", program, stdin='type " YES"\nuntil DONE\nrestart\nuntil DONE\n'
                          "assert [LINE] == C' YES'\nload\nuntil DONE\ntype NO\nassert ia == DONE\nprint cycles\n"
                          "back\nstep\nprint cycles\nassert [LINE] == C'NO  '\n")
        self.assertIn("the console waits for a line", result.stdout)
        counts = [line for line in result.stdout.splitlines() if "  X'" in line]
        self.assertEqual(counts[0], counts[1])

    def test_without_room_for_its_logs_it_still_runs(self):
        result = self.u90("debug", self.copy(HERE / "fields.asm"), "-e", "run", "-e", "until DONE", "-e",
                          "assert byte(CARD) == C'A'", stdin="A\n", env={"TMPDIR": str(self.folder / "missing")})
        self.assertIn("cannot go back beyond this point", result.stdout)


if __name__ == "__main__":
    unittest.main()
