"""No output of a command overwrites one of its inputs, by whatever name."""
import shlex
import unittest

from command import CommandTest

INPUTS = {"a.asm": "A START 0\n COPY PART\n END\n", "part.cpy": " SR 15,15\n BR 14\n", "cards": "CARD\n", "keys": "YES\n",
          "timing": "version 1\n", "a.json": '{"initial": {"ia": "1000"}, "asm": "BCR 0,0", "final": {}}'}

RUN_OUTPUTS = ("--printer @", "--punch @", "--console-out @", "--state @", "--trace @", "--profile @", "--dump 0:8:@")
RUN = "run a.asm --reader cards --console-in keys --timing timing --attach-ro 280=a.aws"

# A command, with @ for an output, and the inputs to try in its place.
CASES = [
    *((f"{RUN} {output}", [victim]) for output, victim in
      zip(RUN_OUTPUTS * 2, ("a.asm", "part.cpy", "cards", "keys", "timing", "a.aws") * 2)),
    (f"{RUN} --attach 281=@", ["a.aws"]),
    ("asm a.asm -o @", ["a.asm", "part.cpy", "soft", "hard"]),
    ("asm a.asm -l @", ["part.cpy"]),
    ("link a.elf -o @", ["a.elf"]),
    ("link a.asm -o b.elf --map @", ["part.cpy"]),
    ("dis a.elf -o @", ["a.elf"]),
    ("test . --junit @", ["a.json"]),
    ("test a.json --timing timing --record @", ["a.json", "timing"]),
    ("media create @ cards --force", ["cards"]),
    ("media convert a.aws @", ["./a.aws"]),
    ("media extract a.aws 1 --force -o @", ["a.aws"]),
    ("media boot a.asm -o @", ["a.asm", "part.cpy"]),
    ("debug a.asm -x script --state @", ["script"]),
    ("debug a.asm --reader cards -x script -e 'save @'", ["part.cpy", "cards", "script"]),
    ("debug a.asm --reader cards -x script -e 'attach printer @'", ["a.asm", "cards", "script"]),
    ("debug -e 'load a.asm' --state @", ["a.asm", "part.cpy"]),
    ("debug -e 'attach reader cards' --state @", ["cards"]),
    ("debug -e 'load a.asm' --trace @", ["a.asm"]),
    ("debug -e 'load a.asm' --profile @", ["a.asm"]),
    ("debug -e 'restore a.snap' --state @", ["a.snap"]),
]


class Outputs(CommandTest):
    def test_every_output_against_the_inputs(self):
        for name, text in {**INPUTS, "script": "where\n"}.items():
            self.write(name, text)
        (self.folder / "soft").symlink_to("a.asm")
        (self.folder / "hard").hardlink_to(self.folder / "a.asm")
        self.u90("asm", "a.asm")
        self.u90("media", "create", "a.aws", "cards")
        self.u90("debug", "-e", "save a.snap")
        before = {path.name: path.read_bytes() for path in self.folder.iterdir()}
        for command, victims in CASES:
            for victim in victims:
                with self.subTest(command, victim=victim):
                    try:
                        result = self.u90(*shlex.split(command.replace("@", victim)), status=2)
                        self.assertIn("overwrite", result.stderr)
                        self.assertEqual({path.name: path.read_bytes() for path in self.folder.iterdir()}, before)
                    finally:
                        for name, content in before.items():
                            self.write(name, content)


if __name__ == "__main__":
    unittest.main()
