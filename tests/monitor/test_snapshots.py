"""Snapshots that are refused, the sample of version 1, and what --trace and --profile write."""
import re
import struct
import subprocess
import unittest
import zlib

from command import EXAMPLES, U90
from monitor_test import HERE, MonitorTest

PAYROLL = EXAMPLES / "payroll.asm", "--reader", EXAMPLES / "payroll.cards"
TO_TAPE = " USING *,15\nNEXT XREAD CARD\n BNZ DONE\n XTWRITE X'280',CARD\n B NEXT\nDONE BR 14\nCARD DS CL80\n END\n"


def repacked(snapshot, change):
    """A snapshot whose header is right for its changed body."""
    body = change(bytearray(zlib.decompress(snapshot[24:])))
    packed = zlib.compress(body)
    rest = struct.pack(">II", len(packed), len(body)) + packed
    return snapshot[:12] + struct.pack(">I", zlib.crc32(rest)) + rest


class Snapshots(MonitorTest):
    def test_the_sample_of_version_1(self):
        """It was saved as docs/snapshots.md says, in the middle of the channel program."""
        result = self.debug(f"restore '{HERE / 'samples' / 'version1.snapshot'}'\nassert psw.wait\ndevices\n"
                            "run\nassert ia == REFUSED && halt_address == 0", "--model", "90/70")
        self.assertIn("002 printer working", result.stdout)
        self.assertIn("\nONE SIO PRINTED THIS PAGE, AND THIS LINE CAME FROM TWO PLACES.\n", result.stdout)
        self.assertNotIn("THE BARE MACHINE", result.stdout)

    def test_it_brings_its_model_storage_symbols_and_cards(self):
        machine = "--model", "90/60", "--storage", "2M"
        whole = self.u90("run", *PAYROLL, *machine, "--state", "whole").stdout
        first = self.debug("break CALC count 3\nrun\nsave s", *PAYROLL, *machine).stdout
        second = self.u90("debug", "-e", "restore s", "-e", "assert ia == CALC", "-e", "step 500", "-e", "save t", "-e",
                          "run", "-e", "restore t", "-e", "run", "--state", "parts").stdout
        self.assertEqual(self.read_json("parts"), self.read_json("whole"))
        self.assertEqual([line for line in whole.splitlines() if line not in first + second], [])

    def test_damage_is_refused_with_the_reason(self):
        self.debug("save good")
        good = self.read("good")
        cases = [(b"", "not a snapshot"), (b"text\n" * 9, "not a snapshot"), (good[:20], "cut short"),
                 (good[:-1], "should have"), (good + b"x", "should have"),
                 (good[:99] + bytes([good[99] ^ 1]) + good[100:], "checksum"),
                 (good[:11] + b"\2" + good[12:], "version 2"),
                 (repacked(good, lambda body: b"\7" + body[1:]), "'model'"),
                 (repacked(good, lambda body: body[:39] + b"\0" + body[40:]), "'cost of a storage request'"),
                 (repacked(good, lambda body: body[:5000]), "is wrong"),
                 (repacked(good, lambda body: body + b"x"), "'length'")]
        for content, words in cases:
            with self.subTest(words):
                self.write("bad", content)
                self.refused("restore bad", words, "--storage", "64K")

    def save_while_writing(self):
        self.arguments = self.write("copy.asm", TO_TAPE), "--attach", "tape=t.aws", "--reader", "cards"
        self.write("cards", "A\nB\nC\n")
        self.debug("break NEXT\nrun\nsave s", *self.arguments)

    def test_a_tape_that_another_process_changed_is_refused(self):
        self.save_while_writing()
        self.debug("restore s\nrun", *self.arguments)
        tape = self.read("t.aws")
        self.refused("restore s", "t.aws, on tape 280, has changed", *self.arguments)
        self.assertEqual(self.read("t.aws"), tape)

    def test_a_snapshot_opens_no_file_of_its_own_accord(self):
        self.save_while_writing()
        self.refused("restore s", "first give: attach 280 t.aws")
        self.debug("attach 280 t.aws\nrestore s\nrun\nassert byte(CARD) == C'C'")

    def test_other_cards_are_refused(self):
        self.save_while_writing()
        self.write("cards", "A\nB\nD\n")
        self.refused("restore s", "the deck cards has changed", *self.arguments)
        self.debug("detach reader\nrestore s\nrun\nassert byte(CARD) == C'C'", *self.arguments)

    def test_cards_from_a_pipe_are_passed_over(self):
        arguments = self.write("copy.asm", TO_TAPE), "--attach", "tape=t.aws"
        self.debug("break NEXT\nrun\nsave s", *arguments, stdin="A\nB\n")
        self.debug("restore s", *arguments, stdin="X\nB\n", status=2)
        self.debug("restore s\nuntil NEXT\nassert byte(CARD) == C'B'", *arguments, stdin="A\nB\n")

    def test_going_back_unwrites_a_tape(self):
        self.save_while_writing()
        one_block = self.read("t.aws")
        self.debug("run\nbreak NEXT\nreverse\nreverse\nreverse", *self.arguments)
        self.assertEqual((len(one_block), self.read("t.aws")), (6 + 80, one_block))


class Observing(MonitorTest):
    def test_a_trace_has_each_instruction_and_changes_nothing(self):
        plain = self.u90("run", *PAYROLL, "--state", "plain").stdout
        self.assertEqual(self.u90("run", *PAYROLL, "--state", "traced", "--trace", "trace").stdout, plain)
        state = self.read_json("plain")
        self.assertEqual(self.read_json("traced"), state)
        lines = self.read_text("trace").splitlines()
        self.assertEqual(sum(line.split()[1] != "--" for line in lines), state["instructions"])
        cycles = [int(line.split()[0]) for line in lines]
        self.assertEqual(cycles, sorted(cycles))

    def test_what_a_trace_shows(self):
        trace = self.u90("run", "--bare", EXAMPLES / "bare.asm", "--trace", "-", "--printer", "paper").stdout
        self.assertRegex(trace, r"^ +0 +001000 BARE +BALR +12,0 +r12=40001002\n")
        self.assertRegex(trace, r"ST +1,X'A0' +0000A0=0000\w{4}\n")
        self.assertEqual(re.findall(r"device 002 CCW at \w+ \((.*?)\)", trace), ["PAGE", "PAGE+8", "PAGE+10", "PAGE+18"])
        self.assertIn("multiplexer interruption, code 02", trace)

    def test_a_replay_is_not_traced_again(self):
        self.debug("run\nback 30\nhistory\nrun", "--bare", EXAMPLES / "bare.asm", "--trace", "twice")
        self.u90("run", "--bare", EXAMPLES / "bare.asm", "--trace", "once")
        self.assertEqual(self.read_text("twice"), self.read_text("once"))

    def test_a_closed_pipe_ends_a_trace(self):
        process = subprocess.Popen([U90, "run", *self.bare(" B *"), "--trace", "-"], cwd=self.folder,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process.stdout.close()
        self.assertEqual((process.wait(timeout=60), process.stderr.read()), (0, b""))
        process.stderr.close()

    def tables(self):
        """The profile's rows as {name: (cycles, instructions)}, after checking the sums."""
        state = self.read_json("state")
        tables = []
        for text in self.read_text("profile").split("\n\n")[1:]:
            rows = {row[3]: (int(row[0]), int(row[2])) for row in (line.split(None, 3) for line in text.splitlines()[1:])}
            self.assertEqual(rows.pop("(total)"), (state["cycles"], state["instructions"]))
            self.assertEqual(sum(cycles for cycles, _ in rows.values()), state["cycles"])
            tables.append(rows)
        self.assertEqual(len(tables), 2)
        return tables

    def test_a_profile_adds_up(self):
        options = "--state", "state", "--profile", "profile"
        self.u90("run", *self.bare(" LA 2,100\nLOOP L 1,WORD\nNEXT BCT 2,LOOP\n HPR 0\nWORD DS F"), *options)
        by_symbol, by_line = self.tables()
        self.assertEqual(by_symbol["LOOP"], (100 * 17, 100))
        self.assertEqual(by_line["bare.asm:5: LOOP L 1,WORD"], (100 * 17, 100))
        self.u90("run", *PAYROLL, *options)
        self.assertIn("(waiting)", self.tables()[0])
        self.debug("run\nback 99\nrun", *PAYROLL, *options)
        self.tables()
        self.u90("asm", EXAMPLES / "bare.asm", "-f", "ipl", "-o", "bare.ipl")
        self.u90("run", "--ipl", "reader", "--reader", "bare.ipl", *options)
        self.assertIn("(loading)", self.tables()[0])


if __name__ == "__main__":
    unittest.main()
