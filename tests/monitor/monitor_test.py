"""What the monitor's command tests share."""
import shutil
from pathlib import Path

from command import CommandTest

HERE = Path(__file__).parent


class MonitorTest(CommandTest):
    def copy(self, path):
        shutil.copy(path, self.folder)
        return path.name

    def debug(self, script, *arguments, status=0, stdin=""):
        """Runs a script, on fields.asm unless there are other arguments."""
        arguments = arguments or [self.copy(HERE / "fields.asm")]
        return self.u90("debug", *arguments, "-x", self.write("script", script), status=status, stdin=stdin)

    def each(self, *scripts):
        """Runs each script on fields.asm from its entry."""
        self.debug("\nrestart\ndelete\n".join(scripts))

    def shown(self, before, command, *arguments):
        """The lines that one command shows after some others."""
        output = self.debug(f"{before}\necho ----\n{command}", *arguments).stdout
        return output.split("----\n")[1].splitlines()

    def refused(self, script, words, *arguments):
        self.assertIn(words, self.debug(script, *arguments, status=2).stderr)

    def bare(self, statements):
        source = f"BARE START X'1000'\n BALR 12,0\n USING *,12\n{statements}\n END BARE\n"
        return "--bare", self.write("bare.asm", source)
