"""Paths, the locale and a closed pipe, for every command."""
import os
import signal
import subprocess
import unittest

from command import EXAMPLES, ROOT, U90, CommandTest

VECTOR = '{"name": "é", "initial": {"ia": "1000", "r2": "5"}, "asm": "AR 1,2", "final": {"r1": "5", "cc": 2}}'


class Surroundings(CommandTest):
    def work(self, folder, env=None):
        """Uses each command in a folder, and gives all that they print and write, without its name."""
        (self.folder / folder).mkdir()
        self.write(f"{folder}/a.asm", (EXAMPLES / "payroll.asm").read_bytes())
        self.write(f"{folder}/a.cards", (EXAMPLES / "payroll.cards").read_bytes())
        self.write(f"{folder}/a.json", VECTOR)
        self.write(f"{folder}/a.script", f'attach reader "{folder}/a.cards"\nsave {folder}/a.snap\nstep\n'
                                         f"restore {folder}/a.snap\nprint 1.5*3\nlist\nrun\n")
        printed = []
        for command in ("asm @/a.asm -o @/a.elf -I @", "link @/a.elf -f deck -o @/a.deck --map @/a.map", "dis @/a.elf",
                        "run @/a.deck --reader @/a.cards --attach printer=@/a.txt --state @/state.txt --dump 0:8:@/dump.txt",
                        "debug @/a.asm -x @/a.script", "test @ --junit @/junit.txt", "media create @/a.aws @/a.cards",
                        "media extract @/a.aws --text -C @"):
            result = self.u90(*(word.replace("@", folder) for word in command.split()), env=env)
            printed.append(result.stdout + result.stderr)
        printed += [path.read_bytes().decode(errors="replace") for path in sorted((self.folder / folder).glob("*.txt"))]
        return [text.replace(folder, "FOLDER") for text in printed]

    def test_paths_and_the_locale_change_nothing(self):
        plain = self.work("plain-folder", {"LC_ALL": "C"})
        self.assertIn("ABERNATHY", plain[4])
        self.assertEqual(self.work("Büro d'été 1", {"LC_ALL": "C"}), plain)
        self.assertEqual(self.work("other-folder", {"LC_ALL": "tr_TR.UTF-8", "LANGUAGE": "tr"}), plain)

    def test_no_locale_is_consulted(self):
        """Few hosts have a Turkish or German locale to try. Without setlocale, none can take effect;
        the line editor alone needs to know the terminal's characters."""
        callers = [path.name for folder in ("asm", "cpu", "devices", "frontend", "mem")
                   for path in (ROOT / folder).rglob("*.c") if "setlocale(" in path.read_text()]
        self.assertLessEqual(set(callers), {"terminal.c"})

    def test_a_closed_pipe_ends_every_command_quietly(self):
        self.write("a.asm", "A START 0\n USING A,15\nB XPRNT A,1\n B B\n DC 4000F'1,2,3'\n END\n")
        self.write("a.json", VECTOR)
        self.write("a.cards", "CARD\n" * 5000)
        self.u90("asm", "a.asm")
        for command in ("run a.elf", "run a.elf --printer /dev/null --trace -", "debug a.elf -e run", "debug a.elf -e list",
                        "asm a.asm -l -", "link a.elf -o -", "dis a.elf", "test a.json", "timing", "--help",
                        "media dump a.cards", "media extract a.cards -o -"):
            # Python, like other launchers, can hand on an ignored SIGPIPE.
            for restore_signals in (True, False):
                with self.subTest(command, restore_signals=restore_signals):
                    reading, writing = os.pipe()
                    os.close(reading)
                    result = subprocess.run([U90, *command.split()], cwd=self.folder, stdin=subprocess.DEVNULL, timeout=20,
                                            stdout=writing, stderr=subprocess.PIPE, restore_signals=restore_signals)
                    os.close(writing)
                    self.assertEqual(result.stderr, b"")
                    self.assertIn(result.returncode, (0, -signal.SIGPIPE))


if __name__ == "__main__":
    unittest.main()
