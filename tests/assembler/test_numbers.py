"""Decimal constants against exact fractions."""
import math
import random
import unittest
from fractions import Fraction

from command import CommandTest

HALF = Fraction(1, 2)


def floating(value, length):
    magnitude, exponent = abs(value), 64
    while magnitude >= 1:
        magnitude, exponent = magnitude / 16, exponent + 1
    while magnitude < Fraction(1, 16):
        magnitude, exponent = magnitude * 16, exponent - 1
    whole = 256 ** (length - 1)
    fraction = math.floor(magnitude * whole + HALF)
    if fraction == whole:
        fraction, exponent = fraction // 16, exponent + 1
    return bytes([exponent | (value < 0) << 7]) + fraction.to_bytes(length - 1, "big")


def fixed(value, scale):
    magnitude = math.floor(abs(value) * Fraction(2) ** scale + HALF)
    return (-magnitude if value < 0 else magnitude).to_bytes(8, "big", signed=True)


class Numbers(CommandTest):
    def check(self, cases):
        source = "".join(f" DC {constant}\n" for constant, _ in cases)
        self.u90("asm", self.write("numbers.asm", source), "-f", "bin")
        image = self.read("numbers.bin")
        for constant, wanted in cases:
            self.assertEqual(image[:len(wanted)].hex(), wanted.hex(), constant)
            image = image[len(wanted):]

    def test_floating_point_is_correctly_rounded(self):
        chance = random.Random(90)
        texts = [f"{chance.choice('+-')}{chance.randint(1, 9)}.{chance.getrandbits(chance.randint(1, 120))}"
                 f"E{chance.randint(-78, 74)}" for _ in range(300)]
        # The ends of the range; then a tie in a short number, and a hair to each side of it.
        texts += ["7.237E75", "5.4E-79", "1.000000476837158203125", "1.000000476837158203124999999999999",
                  "1.000000476837158203125000000000001", "0.99999999999999999999"]
        self.check([(f"DL{length}'{text}'", floating(Fraction(text), length)) for text in texts for length in (4, 8)])

    def test_scaled_fixed_point(self):
        chance = random.Random(70)
        pairs = [(f"{chance.randint(-10**6, 10**6)}.{chance.getrandbits(40)}", chance.randint(-12, 40)) for _ in range(300)]
        self.check([(f"FL8S{scale}'{text}'", fixed(Fraction(text), scale)) for text, scale in pairs])


if __name__ == "__main__":
    unittest.main()
