"""Each fuzz target takes its seeds, all that fuzzing has found, and some seeded mutations of both."""
import os
import subprocess
import unittest
from pathlib import Path

from command import U90, CommandTest
from seeds import TARGETS, findings, write_seeds

REPLAY = Path(U90).parent / "tests" / "fuzz" / "replay"
MUTATIONS = {"code": 40, "channel": 60, "snapshot": 30, "monitor": 60}


class Replay(CommandTest):
    def test_every_target(self):
        for target in TARGETS:
            with self.subTest(target):
                inputs = write_seeds(target, U90, self.folder / target) + findings(target)
                mutations = MUTATIONS.get(target, 200)
                result = subprocess.run([REPLAY, f"--target={target}", str(mutations), *inputs], cwd=self.folder,
                                        capture_output=True, env={**os.environ, "TMPDIR": str(self.folder)})
                self.assertEqual(result.stdout.decode(), f"{len(inputs)} files, {mutations} mutations\n",
                                 f"{result.stderr.decode(errors='replace')}\non {self.last_input()!r}")
                self.assertEqual(result.returncode, 0, result.stderr.decode(errors="replace"))

    def last_input(self):
        return (self.folder / "last-input").read_bytes()


if __name__ == "__main__":
    unittest.main()
