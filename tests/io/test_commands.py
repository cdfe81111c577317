"""Devices as a user meets them through u90: standard streams, initial load, kills and full discs."""
import resource
import signal
import struct
import subprocess
import unittest
from pathlib import Path

from command import U90, CommandTest
from hercules import IS_INSTALLED, Hercules

HERE = Path(__file__).parent
COPY, RECORDER = HERE / "copy.asm", HERE / "recorder.asm"


def aws_blocks(data):
    """The whole blocks of an AWS image."""
    blocks, offset = [], 0
    while offset + 6 <= len(data):
        length = struct.unpack_from("<H", data, offset)[0]
        if offset + 6 + length <= len(data):
            blocks.append(data[offset + 6:offset + 6 + length])
        offset += 6 + length
    return blocks


def first_record(image, track):
    """The data of record 1, behind the home address and record 0, or None."""
    count = 512 + track * 7680 + 5 + 16
    if image[count] == 0xFF:
        return None
    return image[count + 8:count + 8 + struct.unpack_from(">H", image, count + 6)[0]]


def record(number):
    """What recorder.asm writes."""
    return struct.pack(">I", number) * 1250


class DeviceTest(CommandTest):
    def start(self, *arguments, **options):
        process = subprocess.Popen([U90, *map(str, arguments)], cwd=self.folder, stdin=subprocess.PIPE,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process


class Streams(DeviceTest):
    def test_each_card_is_printed_before_the_next_is_typed(self):
        process = self.start("run", "--bare", COPY)
        for card in (b"ONE\n", b"  two\n"):
            process.stdin.write(card)
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), card)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(30), 130)

    def test_a_bad_card_is_told_with_its_place(self):
        result = self.u90("run", "--bare", COPY, stdin="GOOD\n" + "X" * 81 + "\nLATER\n", status=2)
        self.assertEqual(result.stdout, "GOOD\n")
        self.assertIn("<stdin>:2:81:", result.stderr)
        result = self.u90("run", "--bare", COPY, "--reader", self.write("deck", "A\nB\n5 €\n"), status=2)
        self.assertIn("deck:3:3:", result.stderr)

    def test_a_closed_pipe_ends_the_run_quietly(self):
        process = self.start("run", "--bare", COPY, "--reader", self.write("deck", "LINE\n" * 20000))
        process.stdout.close()
        self.assertEqual(process.stderr.read(), b"")


class InitialLoad(DeviceTest):
    def setUp(self):
        super().setUp()
        self.u90("asm", COPY, "-f", "ipl", "-o", "copy.ipl")
        deck = self.read("copy.ipl")
        self.cards = [deck[at:at + 80] for at in range(0, len(deck), 80)]

    def test_cards_behind_the_end_card_are_the_programs(self):
        deck = b"".join(self.cards) + "DATA".ljust(80).encode("cp037")
        self.assertEqual(self.u90("run", "--ipl", "001", "--reader", self.write("all", deck)).stdout, "DATA\n")
        self.assertEqual(self.u90("run", "--ipl", "001", stdin=deck).stdout, "DATA\n")

    def test_from_tape(self):
        tape = b"".join(struct.pack("<I", 80) + card + struct.pack("<I", 80) for card in self.cards)
        result = self.u90("run", "--ipl", "283", "--attach-ro", "283=" + self.write("t.tap", tape),
                          "--dump", "A8:AC:device", stdin="DATA\n")
        self.assertEqual((result.stdout, self.read("device").hex()), ("DATA\n", "00000283"))

    def test_the_loader_halts_on_a_short_or_shuffled_deck(self):
        for cards, code in ((self.cards[:-1], 1), (self.cards[:-2] + self.cards[-1:], 2)):
            self.u90("run", "--ipl", "001", "--reader", self.write("bad.ipl", b"".join(cards)),
                     "--state", "state.json", status=1)
            self.assertRegex(self.read("state.json").decode(), f'"halt_code": "0?{code}"')

    def test_an_endless_load_obeys_the_cycle_limit(self):
        card = bytes.fromhex("0000000000000000" "0300000040000001" "0800000800000001").ljust(80, b"\0")
        self.u90("run", "--ipl", "001", "--reader", self.write("loop.ipl", card), "--max-cycles", "2000000", status=3)


class NothingIsLost(DeviceTest):
    MEDIA = ("--attach", "280=t.aws", "--attach", "100=d.ckd")

    def test_a_kill_keeps_every_record_that_the_guest_saw_complete(self):
        process = self.start("run", "--bare", RECORDER, *self.MEDIA)
        for _ in range(30):
            process.stdout.readline()
        process.kill()
        seen = 30 + process.stdout.read().count(b"\n")
        process.wait()
        blocks, image = aws_blocks(self.read("t.aws")), self.read("d.ckd")
        self.assertIn(len(blocks), (seen, seen + 1))
        self.assertTrue(all(block == record(number) for number, block in enumerate(blocks)))
        self.assertTrue(all(first_record(image, number) == record(number) for number in range(seen)))
        self.assertIn(first_record(image, seen), (None, record(seen)))
        self.u90("run", "--bare", RECORDER, *self.MEDIA, "--max-cycles", "2000000", status=3)

    def test_an_image_has_one_writer(self):
        process = self.start("run", "--bare", COPY, "--attach", "280=t.aws")
        process.stdin.write(b"READY\n")
        process.stdin.flush()
        process.stdout.readline()
        self.assertIn("in use", self.u90("run", "--bare", COPY, "--attach", "281=t.aws", status=2).stderr)

    def run_with_room_for(self, size, *arguments):
        """A limit on the size of files stands in for a full disc."""
        process = self.start("run", "--bare", *arguments,
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
        output, errors = process.communicate(timeout=60)
        self.assertEqual(process.returncode, 1, errors)
        return output, errors.decode()

    def test_a_full_disc_under_a_tape_or_a_pack(self):
        self.u90("run", "--bare", COPY, "--attach", "100=d.ckd")
        for room, name, records in ((4000, "t.aws", 0), (18000, "d.ckd", 2)):
            output, errors = self.run_with_room_for(room, RECORDER, *self.MEDIA, "--dump", "200:201:sense")
            self.assertIn(name + ": cannot write", errors)
            self.assertEqual((self.read("sense"), output.count(b"\n")), (b"\x10", records))
            self.assertEqual(len(self.read("t.aws")) % 5006, 0)
            image = self.read("d.ckd")
            self.assertEqual([first_record(image, track) for track in range(records + 1)],
                             [*map(record, range(records)), None])

    def test_a_full_disc_under_the_printer(self):
        self.write("deck", "123456789\n" * 5)
        _, errors = self.run_with_room_for(25, COPY, "--reader", "deck", "--printer", "list")
        self.assertIn("list: cannot write", errors)
        self.assertEqual(self.read("list"), b"123456789\n" * 2)


@unittest.skipUnless(IS_INSTALLED, "needs the package hercules")
class UnderHercules(DeviceTest):
    def run_hercules(self, core, devices):
        """Restarts Hercules on this storage, and returns the storage at its disabled wait."""
        self.write("in.bin", core)
        with Hercules(self.folder, 2, devices, port=32714) as hercules:
            hercules.run({"in.bin": 0}, "out.bin", 0, 0xFFFF)
        return self.read("out.bin")

    def test_a_disc_that_our_guest_wrote_is_read_back(self):
        self.u90("run", "--bare", RECORDER, "--attach", "280=t.aws", "--attach", "100=d.ckd",
                 "--max-cycles", "50000000", status=3)
        core = bytearray(0x1000)
        for address, text in (
                (0x000, "0000000000000200"), (0x048, "00000400"),
                (0x200, "9C000100" "9D000100" "47200204" "82000210" "0002000000000000"),  # SIO, TIO, BC, LPSW
                (0x300, "00000001000301"),                                                # cylinder 1, head 3, record 1
                (0x400, "0700030040000006" "3100030240000005" "0800040800000001"          # seek, search, TIC
                        "0600100040001388" "9E00300000001390")):                          # its data; the next record
            core[address:address + len(text) // 2] = bytes.fromhex(text)
        core = self.run_hercules(bytes(core), "0100 2314 d.ckd\n")
        self.assertEqual(core[0x44:0x48].hex(), "0c000000")
        self.assertEqual(core[0x1000:0x1000 + 5000], record(23))
        self.assertEqual(core[0x3000:0x3000 + 5008], bytes.fromhex("0001000401001388") + record(24))


if __name__ == "__main__":
    unittest.main()
