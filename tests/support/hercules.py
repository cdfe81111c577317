"""Drives Hercules as a System/370 with no terminal."""
import os
import re
import shutil
import subprocess
import threading

IS_INSTALLED = shutil.which("hercules") is not None
CONFIGURATION = """ARCHMODE S/370
MAINSIZE {megabytes}
NUMCPU 1
MAXCPU 1
OSTAILOR QUIET
SHCMDOPT DISABLE
CNSLPORT 127.0.0.1:{port}
{devices}
"""


class Hercules:
    """A Hercules that takes its commands from a pipe, and is killed if it hangs.

    It always listens for consoles, so tests that may run at once name different ports.
    """

    def __init__(self, folder, megabytes=15, devices="000E 1403 printer.txt", port=32702):
        (folder / "hercules.cnf").write_text(CONFIGURATION.format(megabytes=megabytes, devices=devices, port=port))
        reader, writer = os.pipe()
        self.commands = open(writer, "w", buffering=1)
        self.process = subprocess.Popen(
            ["hercules", "-d", "-f", "hercules.cnf"], cwd=folder, pass_fds=[reader], text=True, errors="replace",
            env={**os.environ, "HERCULES_RC": f"/dev/fd/{reader}"},
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        os.close(reader)
        self.watchdog = threading.Timer(120, self.process.kill)
        self.watchdog.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.watchdog.cancel()
        self.process.kill()
        self.process.communicate()
        self.commands.close()

    def command(self, text, answer):
        print(text, file=self.commands)
        for line in self.process.stdout:
            if "Check-Stop" in line:
                raise RuntimeError(f"Hercules failed: {line}")
            if re.search(answer, line, re.IGNORECASE):
                return line.lower()
        raise RuntimeError(f"Hercules gave no answer to: {text}")

    def run(self, files, result, first, last):
        """Loads {file: address}, restarts, and at the disabled wait saves `first` to `last` in the file `result`."""
        loads = "".join(f"loadcore {name} {address:X}\n" for name, address in files.items())
        self.command(loads + "restart", "disabled wait")
        while "reject" in self.command(f"savecore {result} {first:X} {last:X}", "savecore.* complete|reject"):
            pass  # its processor was still stopping
