"""The calls of OS/360 that the supervisor answers."""
import random
import unittest

from guest import GuestTest, condition_code

GET = "BAL 1,*+4; SVC 10"


class Ends(GuestTest):
    def test_exit(self):
        self.assertEqual(self.guest("LA 15,12; SVC 3", status=1).state["return_code"], 12)

    def test_abend(self):
        self.assertIn("p.asm:5: ABEND with user code 77 at", self.guest("L 1,=X'8000004D'; SVC 13", status=1).stderr)
        self.assertIn("system code 0C4", self.guest("L 1,=X'000C4000'; SVC 13", status=1).stderr)


class WriteToOperator(GuestTest):
    def test_message(self):
        result = self.guest("BAL 1,*+14; DC H'9,0',C'HELLO '; SVC 35", "", "--console-out", "console.txt")
        self.assertEqual((result.stdout, self.read("console.txt")), ("", b"HELLO\n"))

    def test_malformed_list(self):
        self.assertIn("D23", self.guest("LA 1,=H'3,0'; SVC 35", status=1).stderr)


class Time(GuestTest):
    def test_three_forms(self):
        result = self.guest("LA 1,2; SVC 11; LR 2,0; LR 3,1; LA 1,1; SVC 11; LR 4,0; SR 1,1; SVC 11",
                            "", "--date", "1976-03-01T23:45:07.250")
        seconds = 23 * 3600 + 45 * 60 + 7.25
        self.assertEqual(result.r[2:5], [0x23450725, 0x0076061F, int(seconds * 100)])
        self.assertAlmostEqual(result.r[0], seconds * 38400, delta=384)

    def test_the_century(self):
        self.assertEqual(self.guest("LA 1,2; SVC 11", "", "--date", "2001-01-31").r[1], 0x0101031F)


class Storage(GuestTest):
    def test_pieces_never_overlap_and_all_come_back(self):
        chance, held, events = random.Random(90), set(), []
        for _ in range(300):
            slot = chance.randrange(20)
            events.append((slot, 0 if slot in held else chance.randint(1, 600)))
            held ^= {slot}
        events += [(slot, 0) for slot in held] + [(0, 8)]
        result = self.guest(f"""
            LA 2,EVENTS; LA 3,{len(events)}
            NEXT: LH 4,0(,2); LA 4,SLOTS(4); LH 0,2(,2); LTR 0,0; BZ FREE
            {GET}; STM 0,1,0(4); B NOTE
            FREE: LM 0,1,0(4); SVC 10
            NOTE: ST 1,0(,2); LA 2,4(,2); BCT 3,NEXT""",
                            "SLOTS: DS 20D; ORG P+256+64; EVENTS: DS 0F;" +
                            ";".join(f"DC H'{8 * slot},{size}'" for slot, size in events),
                            "--dump", f"1140:{0x1140 + 4 * len(events):X}:log")
        log, pieces = self.read("log"), {}
        for n, (slot, size) in enumerate(events):
            address = int.from_bytes(log[4 * n:4 * n + 4], "big")
            if size == 0:
                del pieces[slot]
                continue
            self.assertEqual(address % 8, 0)
            self.assertFalse([a for a, end in pieces.values() if a < address + size and address < end])
            pieces[slot] = address, address + size
        self.assertEqual(result.r[1], 0xFE000 - 128 - 8)

    def test_misuse(self):
        for body, code in ((f"L 0,=F'2000000'; {GET}", "80A"),
                           (f"LA 0,16; {GET}; LA 1,4(,1); SVC 10", "90A"),
                           ("LA 0,8; LA 1,8; SVC 10", "A0A"),
                           (f"LA 0,16; {GET}; LR 2,1; {GET}; LR 1,2; SVC 10; SVC 10", "A0A"),
                           (f"LA 0,16; {GET}; LR 2,1; {GET}; LR 1,2; SVC 10; MVC 0(8,2),=A(512,8); LA 0,99; {GET}", "A0A")):
            with self.subTest(body):
                self.assertIn(f"system code {code}", self.guest(body, status=1).stderr)


class ProgramExit(GuestTest):
    DATA = "PICA: DC X'08',AL3(EXIT),X'0140'; "

    def test_the_exit_sees_a_system_360_psw_and_may_change_it(self):
        result = self.guest("""
            LA 1,PICA; SVC 14; LR 9,1; LA 0,5; LA 2,6; SR 3,3; DR 6,3; HERE: LA 2,99
            THERE: BALR 8,0; LA 10,HERE; SR 1,1; SVC 14; LA 11,PICA""",
                            self.DATA + """EXIT: LM 4,5,4(1); LA 0,THERE; ST 0,8(,1); MVI 8(1),X'30'
                            MVI 23(1),7; SR 2,2; BR 14""")
        self.assertEqual(result.r[4] & 0x1FFFF, 0x10009)
        self.assertEqual(result.r[5], 0x48000000 | result.r[10])
        self.assertEqual((result.r[0], result.r[2], condition_code(result.r[8])), (7, 6, 3))
        self.assertEqual((result.r[9], result.r[1]), (0, result.r[11]))

    def test_other_exceptions_and_those_in_the_exit_end_the_run(self):
        self.assertIn("operation", self.guest("LA 1,PICA; SVC 14; DC H'0'", self.DATA + "EXIT: BR 14", status=1).stderr)
        self.assertIn("(EXIT)", self.guest("LA 1,PICA; SVC 14; DR 6,6", self.DATA + "EXIT: DR 6,6", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
