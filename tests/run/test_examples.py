"""The examples, against results worked out here."""
import random
import re
import unittest
from decimal import ROUND_HALF_UP, Decimal

from command import EXAMPLES
from guest import GuestTest, program


def to_cents(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


def pay(card):
    hours, rate = Decimal(card[26:29]) / 10, Decimal(card[29:33]) / 100
    gross = to_cents((hours + max(hours - 40, 0) / Decimal(2)) * rate)
    tax = to_cents(max(gross - 15 * int(card[33]), 0) * Decimal("0.18"))
    return [hours, rate, gross, tax, gross - tax]


def figures(line):
    return [Decimal(re.sub("[$,]", "", word)) for word in line[27:].split()]


class Examples(GuestTest):
    def test_hello(self):
        self.assertEqual(self.u90("run", EXAMPLES / "hello.asm").stdout, "HELLO FROM THE SPERRY UNIVAC 90/70\n")

    def test_payroll(self):
        cards = (EXAMPLES / "payroll.cards").read_text().splitlines() + [f"{'99999 MOST':26}99999990"]
        lines = self.u90("run", EXAMPLES / "payroll.asm", stdin="\n".join(cards)).stdout.splitlines()
        self.assertEqual([figures(line) for line in lines[4:-2]], [pay(card) for card in cards])
        totals = [sum(column) for column in zip(*map(pay, cards))]
        self.assertEqual(figures(lines[-1]), totals[:1] + totals[2:])

    def test_payroll_lists_a_bad_card(self):
        result = self.u90("run", EXAMPLES / "payroll.asm", stdin=f"{'12345 SLIP':26}4O005002\n", status=1)
        self.assertRegex(result.stdout, "NOT A NUMBER.*SLIP")
        self.assertIn("return code 4", result.stderr)

    def test_mandelbrot(self):
        def inside(c):
            z = 0
            for _ in range(60):
                if abs(z) > 2:
                    return False
                z = z * z + c
            return True

        lines = self.u90("run", EXAMPLES / "mandelbrot.asm").stdout.splitlines()
        self.assertEqual([[mark == "@" for mark in line.ljust(78)] for line in lines],
                         [[inside(complex(-2.125 + 0.0375 * x, 0.078125 * (15 - y))) for x in range(78)]
                          for y in range(31)])

    def test_bare(self):
        result = self.u90("run", "--bare", EXAMPLES / "bare.asm")
        self.assertEqual(result.stdout.splitlines()[:3],
                         ["THE BARE MACHINE", "", "ONE SIO PRINTED THIS PAGE, AND THIS LINE CAME FROM TWO PLACES."])


class InitialLoad(GuestTest):
    def sort(self, cards):
        if not (self.folder / "sort.ipl").exists():
            self.u90("asm", EXAMPLES / "sort.asm", "-f", "ipl", "-o", "sort.ipl")
        result = self.u90("run", "--ipl", "reader", "--reader", "sort.ipl", "--reader", cards,
                          "--attach", "tape=work.aws", "--attach", "disc=work.ckd", "--printer", "sorted")
        return self.read("sorted").decode().splitlines(), [int(line[:8]) for line in result.stdout.splitlines()]

    def test_the_sort_overlaps_its_work(self):
        cards = (EXAMPLES / "sort.cards").read_text().splitlines()
        printed, (elapsed, *devices, comparisons, overlapped) = self.sort(EXAMPLES / "sort.cards")
        self.assertEqual(printed, sorted(cards))
        self.assertGreater(sum(devices), elapsed)
        self.assertGreater(overlapped, comparisons / 2)
        self.assertEqual(self.read("work.aws")[6:86].decode("cp037").rstrip(), cards[0])

    def test_the_sort_at_the_edges_of_a_run_and_a_cylinder(self):
        for count in 0, 32, 641:
            with self.subTest(count):
                cards = [f"{n:03}" for n in random.Random(count).choices(range(500), k=count)]
                deck = self.write("deck", "".join(card + "\n" for card in cards))
                self.assertEqual(self.sort(deck)[0], sorted(cards))

    def test_a_loaded_supervisor_finds_the_size_of_storage_and_is_understood(self):
        self.u90("asm", self.write("p.asm", program("XPRNT =C'UP'; LR 15,13; BR 14")), "-f", "ipl", "-o", "p.ipl")
        result = self.u90("run", "--ipl", "001", "--reader", "p.ipl", "--storage", "128K", status=1)
        self.assertEqual(result.stdout, "UP\n")
        self.assertIn(f"return code {0x1E000 - 72}", result.stderr)

    def test_a_load_that_fails_or_is_cut_short(self):
        self.assertIn("280", self.u90("run", "--ipl", "tape", status=2).stderr)
        self.u90("asm", EXAMPLES / "bare.asm", "-f", "ipl", "-o", "p.ipl")
        result = self.u90("run", "--ipl", "reader", "--reader", "p.ipl", "--max-cycles", 1000, status=3)
        self.assertIn("during the initial load", result.stderr)


if __name__ == "__main__":
    unittest.main()
