"""u90 link and u90 dis, the formats of u90 asm, and what GNU binutils make of them."""
import json
import shutil
import subprocess
import unittest
from pathlib import Path

from command import CommandTest

SAMPLES = Path(__file__).parent / "samples"
MAIN = (SAMPLES / "main.asm").read_text()
TWICE = """\
TWICE    CSECT
         USING *,15
         L     1,=A(CELL)
         L     2,0(,1)
         AR    2,2
         ST    2,0(,1)
         BR    14
         LTORG
SHARED   COM
CELL     DS    F
         END
"""
BARE = """\
BARE     START X'1000'
BEGIN    BALR  12,0
         USING *,12
LOAD     L     3,VALUE
         HPR   0
VALUE    DC    F'90'
         DC    A(VALUE),Y(LOAD),AL3(VALUE)
         END   BEGIN
"""


class ObjectTest(CommandTest):
    def make(self, name, source):
        """Assembles to the format of the name's extension."""
        stem, extension = name.split(".")
        self.u90("asm", self.write(f"{stem}.asm", source), "-f", extension, "-o", name)
        return name

    def register(self, name, *arguments):
        self.u90("run", *arguments, "--state", "state.json")
        return int(json.loads(self.read("state.json"))[name], 16)


class Link(ObjectTest):
    def test_any_mix_runs_and_links(self):
        main, twice = self.make("main.elf", MAIN), self.make("twice.deck", TWICE)
        self.assertEqual(self.u90("run", main, twice).stdout, "42\n")
        self.u90("link", "twice.asm", self.make("main.deck", MAIN), "-o", "all.elf")
        self.assertEqual(self.u90("run", "-", stdin=self.read("all.elf")).stdout, "42\n")

    def test_the_map(self):
        self.write("a.asm", "A START X'1000'\n ENTRY E\n DC V(TWICE)\nE DC H'0'\nSHARED COM\n DS 3F\n END E\n")
        self.assertEqual(self.u90("link", "a.asm", self.write("b.asm", TWICE), "-o", "a.elf", "--map", "-").stdout, """\
Address  Length  Kind     Name              Module
001000   000006  section  A                 a.asm
001004           entry    E                 a.asm
001008   000014  section  TWICE             b.asm
001020   00000C  common   SHARED            a.asm

Storage 001000 to 00102C, 44 bytes; starts at 001004
""")

    def test_a_failed_link_leaves_older_files_alone(self):
        errors = self.u90("link", self.write("main.asm", MAIN), "-o", self.write("old", "1"), "--map",
                          self.write("map", "2"), status=2).stderr
        self.assertRegex(errors, "main.asm: .*TWICE is unresolved")
        self.assertEqual(self.read("old") + self.read("map"), b"12")
        self.assertEqual(len(list(self.folder.iterdir())), 3)

    def test_no_output_overwrites_an_input(self):
        self.write("bare.asm", BARE)
        (self.folder / "link").symlink_to("bare.asm")
        for arguments in (["link", "bare.asm", "-o", "link"], ["link", "bare.asm", "-o", "x", "--map", "./bare.asm"],
                          ["link", "bare.asm", "-o", "x", "--map", "x"], ["dis", "link", "-o", "bare.asm"]):
            self.u90(*arguments, status=2)
        self.assertEqual(self.read("bare.asm").decode(), BARE)

    def test_one_module_of_a_deck_can_be_replaced(self):
        self.write("both.deck", self.read(self.make("main.deck", MAIN)) + self.read(self.make("twice.deck", TWICE)))
        self.write("other.asm", TWICE.replace("AR    2,2", "SLL   2,2"))
        self.assertRegex(self.u90("run", "both.deck", "other.asm", status=2).stderr,
                         r"other.asm: .*TWICE is defined twice: also in both.deck\(TWICE\)")
        self.u90("link", "both.deck", "--omit", "twice", "--partial", "-o", "part.elf")
        self.assertEqual(self.u90("run", "part.elf", "other.asm").stdout, "84\n")

    def test_a_partial_link_invents_no_entry(self):
        self.u90("link", "--partial", self.write("twice.asm", TWICE), "-o", "part.elf")
        self.assertEqual(self.u90("run", "part.elf", self.write("main.asm", MAIN)).stdout, "42\n")


class Formats(ObjectTest):
    def test_a_flat_image(self):
        self.assertEqual(self.read(self.make("bare.bin", BARE)).hex(" ", -4),
                         "05c05830 c00a9900 00000000 0000005a 0000100c 10020010 0c")
        self.assertEqual(self.register("r3", "--load-at", "1000", "bare.bin"), 90)

    def test_a_self_loading_deck(self):
        self.assertEqual(self.register("r3", "--ipl", "001", "--reader", self.make("bare.ipl", BARE)), 90)

    def test_the_samples_of_each_format_still_run(self):
        twice = self.write("twice.asm", TWICE)
        for arguments in ([SAMPLES / "main-v1.elf", twice], [SAMPLES / "main.deck", twice], [SAMPLES / "linked-v1.elf"],
                          ["--ipl", "001", "--reader", SAMPLES / "linked.ipl"]):
            self.assertEqual(self.u90("run", *arguments).stdout, "42\n")

    def test_a_self_loading_deck_brings_the_supervisor_that_it_calls(self):
        for main in self.write("main.asm", MAIN), SAMPLES / "main.deck":
            self.u90("link", main, self.write("twice.asm", TWICE), "-f", "ipl", "-o", "all.ipl")
            self.assertEqual(self.u90("run", "--ipl", "001", "--reader", "all.ipl").stdout, "42\n")

    def test_a_later_version_is_refused(self):
        later = (SAMPLES / "linked-v1.elf").read_bytes().replace(b"u90\0\0\0\0\1", b"u90\0\0\0\0\2")
        self.assertIn("its format is version 2", self.u90("run", self.write("f", later), status=2).stderr)

    def test_the_host_s_own_programs_are_refused(self):
        self.assertIn("another machine", self.u90("dis", shutil.which("true"), status=2).stderr)

    def test_disassembled_objects_work_as_before(self):
        for name in (self.make("main.elf", MAIN), self.make("twice.deck", TWICE)):
            self.u90("dis", name, "-o", name + ".s")
        self.assertEqual(self.u90("run", "main.elf.s", "twice.deck.s").stdout, "42\n")

    def test_source_is_assembled_before_it_is_disassembled(self):
        self.assertRegex(self.u90("dis", "-", stdin=b"TOP AR 1,2\n END\n").stdout, "TOP +AR +1,2")

    def test_anything_else_is_disassembled_as_a_flat_image(self):
        image = bytes(range(256)) * 2
        for place in ([], ["--load-at", "2002"]):
            self.make("again.bin", self.u90("dis", "-", *place, stdin=image).stdout)
            self.assertEqual(self.read("again.bin"), image)


GNU_MAIN = """
        .globl _start
_start: balr %r12,0
base:   l %r15,.Lsub-base(%r12)
        balr %r14,%r15
        l %r1,.Lcell-base(%r12)
        l %r3,0(%r1)
        .long 0x99000000
        .balign 4
.Lsub:  .long fill
.Lcell: .long cell
        .comm cell,4,4
"""
GNU_FILL = """
        .globl fill
fill:   l %r1,.Lcell-fill(%r15)
        la %r2,.Lgap-fill(%r15)
        a %r2,0(%r2)
        mvc 0(4,%r1),0(%r2)
        br %r14
        .balign 4
.Lcell: .long cell
.Lgap:  .long value-.
        .data
value:  .long 1234
"""


@unittest.skipUnless(shutil.which("s390x-linux-gnu-as"), "./build.sh packages test")
class Binutils(ObjectTest):
    def gnu(self, tool, *arguments):
        result = subprocess.run([f"s390x-linux-gnu-{tool}", *arguments], cwd=self.folder, capture_output=True,
                                text=True, errors="replace")
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def gnu_object(self, name, source):
        self.gnu("as", "-m31", "-g", self.write("gnu.s", source), "-o", name)
        return name

    def ld(self, *arguments):
        self.gnu("ld", "-m", "elf_s390", "--no-warn-rwx-segments", "-Ttext=0x2000", "-o", "a.out", *arguments)
        return "a.out"

    def test_they_read_our_files_without_complaint(self):
        for name in (self.make("bare.elf", BARE), self.make("main.elf", MAIN), str(SAMPLES / "linked-v1.elf")):
            self.assertRegex(self.gnu("readelf", "--all", "--debug-dump", name), r"(?s)ELF32.*big endian.*S/390")
            self.gnu("objdump", "-x", "-D", "-r", "-l", "--dwarf", name)

    def test_they_see_our_symbols_lines_relocations_and_bytes(self):
        for source in (BARE, BARE.replace("END   BEGIN", "END")):
            listing = self.gnu("objdump", "-dl", self.make("bare.elf", source))
            self.assertRegex(listing, r"(?s)00001002 <LOAD>:.*bare.asm:4\n +1002:\s+58 30 c0 0a\s+l\s")
            self.assertRegex(self.gnu("readelf", "-r", "bare.elf"), r"R_390_32 .* \.text \+ c\n.*R_390_16 .* \.text \+ 2\n")
            self.gnu("objcopy", "-O", "binary", "bare.elf", "image")
            self.assertEqual(self.read("image"), self.read(self.make("bare.bin", source)))

    def test_we_run_their_executables_and_link_their_objects(self):
        objects = self.gnu_object("main.o", GNU_MAIN), self.gnu_object("fill.o", GNU_FILL)
        self.assertEqual(self.register("r3", "--bare", self.ld(*objects)), 1234)
        self.assertEqual(self.register("p3", *reversed(objects)), 1234)
        self.gnu("strip", "a.out")
        self.assertEqual(self.register("p3", "a.out"), 1234)

    def test_our_objects_and_theirs_link_either_way(self):
        main = self.make("main.elf", MAIN)
        twice = self.gnu_object("twice.o", ".globl twice\ntwice: l %r1,12(%r15)\n mvi 3(%r1),7\n"
                                           " br %r14\n .balign 4\n .long shared\n")
        self.assertEqual(self.u90("run", main, twice).stdout, "07\n")
        self.assertEqual(self.u90("run", self.ld("-e", "MAIN", main, self.make("twice.elf", TWICE))).stdout, "42\n")

    def test_what_this_machine_cannot_run_is_explained(self):
        self.assertIn("relative branches", self.u90("run", self.gnu_object("j.o", "bras %r14,far\n"), status=2).stderr)
        self.gnu("as", "-m64", self.write("gnu.s", "br %r14\n"), "-o", "64.o")
        self.assertIn("as -m31", self.u90("run", "64.o", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
