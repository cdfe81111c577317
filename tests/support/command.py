"""What the command tests share: a scratch folder for each test, and a way to run u90 in it."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "roms" / "examples"
U90 = os.path.abspath(os.environ.get("U90", ROOT / "build" / "u90"))
# A sanitizer's own status would otherwise be 1, which is also one of ours.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1")


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Makes a file in the scratch folder and returns its name."""
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def read_text(self, name):
        return (self.folder / name).read_text()

    def read_json(self, name):
        return json.loads(self.read_text(name))

    def u90(self, *arguments, status=0, stdin="", env=None):
        """Runs u90, checks its exit status, and returns the result with its output as text."""
        result = subprocess.run([U90, *map(str, arguments)], cwd=self.folder, capture_output=True, timeout=120,
                                input=stdin.encode() if isinstance(stdin, str) else stdin,
                                env={**os.environ, **(env or {})})
        result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode(errors="replace")
        self.assertEqual(result.returncode, status, result.stderr + result.stdout[-2000:])
        return result
