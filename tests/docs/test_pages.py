"""Runs the commands that the README and the manual show, and follows their links.

In a ```console block each `$ command` is followed by its output, where a line of `...` stands for
any lines. A block fenced with title="NAME" makes that file for the commands after it.
"""
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from command import ROOT, U90, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)


def tidy(text):
    """Pages cannot show trailing blanks or form feeds."""
    return "".join(line.replace("\f", "").rstrip() + "\n" for line in text.rstrip().split("\n") if text.strip())


def pattern(shown):
    return "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + "\n" for line in tidy(shown).splitlines())


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Pages(CommandTest):
    def run_page(self, page):
        folder = self.folder / page.stem
        for part in ("roms", "tests/vectors"):
            shutil.copytree(ROOT / part, folder / part)
        environment = {**os.environ, "PATH": f"{Path(U90).parent}:{os.environ['PATH']}"}
        count = 0
        for language, title, body in BLOCK.findall(page.read_text()):
            if title:
                (folder / title).write_text(body)
            elif language == "console":
                parts = COMMAND.split(body)[1:]
                for command, shown in zip(parts[::2], parts[1::2]):
                    result = subprocess.run(["bash", "-c", command], cwd=folder, env=environment, timeout=120,
                                            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                    output = tidy(result.stdout.decode())
                    with self.subTest(page=page.name, command=command):
                        self.assertTrue(re.fullmatch(pattern(shown), output), f"shown:\n{shown}\nreal:\n{output[:3000]}")
                    count += 1
        return count

    def test_commands_print_what_is_shown(self):
        self.assertGreater(sum(self.run_page(page) for page in PAGES), 20)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            text = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text()))
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        readme = PAGES[0].read_text()
        self.assertEqual([page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme], [])


if __name__ == "__main__":
    unittest.main()
