"""Input beyond a limit is refused by name, and docs/limits.md has every name. The assembler's tests try its own."""
import re
import shlex
import unittest

from beyond import BEYOND, FAR_BEYOND
from command import ROOT, CommandTest


class Limits(CommandTest):
    def test_refusals_give_the_place_and_the_name(self):
        for name, command, make in BEYOND:
            with self.subTest(name, command=command):
                self.write("input", make())
                message = self.u90(*shlex.split(command), status=2).stderr
                self.assertRegex(message, rf"input\b.*({name} limit|limit on {name})")

    def test_every_name_is_documented(self):
        names = {name for name, _, _ in BEYOND + FAR_BEYOND}
        for path in (ROOT / "asm").rglob("*.c"):
            names.update(re.findall(r"\(the ([\w ]+) limit\)", path.read_text()))
        documented = re.findall(r"^\| ([\w ]+) \|", (ROOT / "docs" / "limits.md").read_text(), re.MULTILINE)
        self.assertEqual(names - set(documented), set())


if __name__ == "__main__":
    unittest.main()
