"""The installed u90 and the Debian package, used from outside the checkout; and build.sh."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import ROOT, U90, CommandTest

BUILD = Path(U90).parent
HAS_PANEL = (BUILD / "u90-panel").exists()


def output_of(*command, cwd=None, env=None):
    result = subprocess.run(list(map(str, command)), cwd=cwd, env=env, capture_output=True, text=True,
                            stdin=subprocess.DEVNULL)
    assert result.returncode == 0, f"{command}: {result.stdout}{result.stderr}"
    return result.stdout


def commands_and_options(command=()):
    """Every command, as a tuple of words, with the options and subcommands that its help lists."""
    text = output_of(U90, *command, "--help")
    listed = re.search(r"^(?:Subc|C)ommands:\n(.*?)\n\n", text, re.M | re.S)
    below = re.findall(r"^  (\w+)", listed[1], re.M) if listed else []
    options = [name for names in re.findall(r"^  (?:(-\w), )?(--[\w-]+)", text, re.M) for name in names if name]
    yield command, options, below
    for name in below:
        if name != "help" and (name != "panel" or HAS_PANEL):
            yield from commands_and_options((*command, name))


def assert_runs_payroll(test, prefix):
    examples = prefix / "share/u90/examples"
    report = output_of(prefix / "bin/u90", "run", examples / "payroll.asm", "--reader", examples / "payroll.cards",
                       cwd="/", env={"PATH": "/nonexistent"})
    test.assertIn("TOTAL", report.upper())


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(suffix=" é")
        cls.addClassCleanup(scratch.cleanup)
        cls.prefix = Path(scratch.name)
        output_of("cmake", "--install", BUILD, "--prefix", cls.prefix)
        cls.commands = list(commands_and_options())

    def complete(self, *words):
        script = ('source "$1"; COMP_WORDS=("${@:2}"); COMP_CWORD=$(($# - 2)); '
                  '_u90; echo "${COMPREPLY[@]}"')
        return output_of("bash", "-c", script, "bash", self.prefix / "share/bash-completion/completions/u90",
                         "u90", *words).split()

    def test_it_runs_its_example_from_anywhere(self):
        assert_runs_payroll(self, self.prefix)

    def test_guest_source_and_the_manual_come_with_it(self):
        for name in ("u90/supervisor.asm", "u90/procedures/xprnt.asm", "doc/u90/docs/objects.md", "doc/u90/copyright"):
            self.assertTrue((self.prefix / "share" / name).is_file(), name)
        self.assertEqual(list(self.prefix.rglob("*.[ch]")), [])

    @unittest.skipUnless(HAS_PANEL, "the panel is not built")
    def test_it_finds_its_panel_even_through_a_link(self):
        link = self.prefix / "link"
        link.symlink_to("bin/u90")
        self.assertIn("u90 panel", output_of(link, "panel", "--help", cwd="/"))

    def test_the_manual_page_has_every_command_and_option(self):
        page = (self.prefix / "share/man/man1/u90.1").read_text().replace("\\-", "-").replace("\\&", "")
        sections = dict(re.findall(r'^\.SS "(.*?)"\n(.*?)(?=^\.S[SH])', page, re.M | re.S))
        self.assertIn(("run",), [command for command, _, _ in self.commands])
        for command, options, _ in self.commands:
            tags = re.findall(r"^\.TP\n\\fB(.*)\\fR", sections[" ".join(("u90", *command))], re.M)
            self.assertEqual([word for tag in tags for word in re.findall(r"(?<!\S)-[\w-]+", tag)], options)

    def test_completion_offers_every_command_and_option(self):
        for command, options, below in self.commands:
            self.assertEqual(set(self.complete(*command, "-")) - {"--help", "--version"}, set(options) - {"--help"})
            if below:
                self.assertEqual(self.complete(*command, ""), below)

    def test_completion_offers_values_and_leaves_files_to_bash(self):
        self.assertEqual(self.complete("run", "--model", ""), ["90/60", "90/70"])
        self.assertEqual(self.complete("link", "a.elf", "--format", "=", "d"), ["deck"])
        self.assertEqual(self.complete("run", "--reader", ""), [])
        self.assertEqual(self.complete("help", "li"), ["link"])


@unittest.skipUnless(shutil.which("dpkg-shlibdeps") and shutil.which("file"), "./build.sh packages package")
@unittest.skipIf("U90_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text(), "no package is made of this build")
class Package(CommandTest):
    def test_it_names_its_libraries_and_runs_when_unpacked(self):
        output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        [package] = self.folder.glob("u90_*.deb")
        depends = output_of("dpkg-deb", "--field", package, "Depends")
        panel = ["libsdl2-2.0", "libsdl2-ttf", "fonts-dejavu-core"] if HAS_PANEL else []
        for name in ["libedit2", "libc6", "libelf1", "libjansson", "zlib1g", "libbz2", *panel]:
            self.assertIn(name, depends)
        output_of("dpkg-deb", "--extract", package, self.folder / "root")
        assert_runs_payroll(self, self.folder / "root/usr")


class BuildScript(CommandTest):
    """Its package tools are stand-ins here, which write down how they were called."""

    def install(self, missing, *sets):
        tools = {"dpkg-query": f'case " {missing} " in *" $3 "*) exit 1;; esac; echo installed',
                 "apt-get": 'echo "$*" >> "$CALLS"', "sudo": 'exec "$@"'}
        for name, script in tools.items():
            (self.folder / self.write(name, f"#!/bin/sh\n{script}\n")).chmod(0o755)
        calls = self.folder / self.write("calls", "")
        output_of(ROOT / "build.sh", "packages", *sets, cwd="/",
                  env={"PATH": f"{self.folder}:{os.environ['PATH']}", "CALLS": str(calls)})
        return calls.read_text().splitlines()

    def test_it_installs_only_what_is_needed_and_missing(self):
        self.assertRegex(self.install("cmake check clang", "build")[-1], r" install cmake$")
        self.assertRegex(self.install("cmake check clang", "build", "test")[-1], r" install cmake check$")

    def test_a_second_run_needs_no_network(self):
        self.assertEqual(self.install("", "build", "panel", "test"), [])


if __name__ == "__main__":
    unittest.main()
