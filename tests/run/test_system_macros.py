"""The library's macros of OS/360, and its names for the registers."""
import unittest

from guest import GuestTest, statements

FILL = "LM 0,11,=A(0,1,2,3,4,5,6,7,8,9,10,11)"
OWN_AREA = "LR 10,14; LA 13,AREA"


class SystemMacros(GuestTest):
    def run_source(self, text, *options, **how):
        return self.u90("run", self.write("s.asm", statements(text)), *options, **how)

    def test_wto_forms(self):
        result = self.guest("WTO 'it''s odd',ROUTCDE=11; MVC W+8(3),=C'new'; W: WTO 'old text';"
                            "WTO MF=(E,LIST); LA 1,LIST; wto mf=(e,(1)); WTO TEXT=SHORT; LA 2,SHORT; WTO TEXT=(2);"
                            "WTO ('one'),('two')", "LIST: WTO 'a && b',MF=L; SHORT: DC H'2',C'hi!'")
        self.assertEqual(result.stdout.splitlines(),
                         ["it's odd", "new text", "a & b", "a & b", "hi", "hi", "one", "two"])

    def test_wto_needs_no_base_register(self):
        self.assertEqual(self.run_source("WTO 'A'; WTO 'BC'; RETURN ,RC=0; END").stdout, "A\nBC\n")

    def test_save_uses_the_standard_places(self):
        result = self.guest(f"{FILL}; LA 13,AREA; SAVE (R2,R3); SAVE (11),T; SAVE (0); LM 0,9,AREA+12;"
                            "L 10,AREA+64", "AREA: DC 18F'-1'; YREGS")
        none = 2**32 - 1
        self.assertEqual(result.r[:11], [result.r[14], 0x1000, 0, none, 2, 3, none, none, none, none, 11])

    def test_save_puts_a_name_in_front(self):
        for name, text in ("*", "SUB"), ("OTHER", "OTHER"), ("'A B'", "A B"):
            result = self.run_source(f"SUB: SAVE (14,12),,{name}; SR 2,2; IC 2,4(,15); XPRNT 5(,15),(2);"
                                     "RETURN (14,12),RC=0; END")
            self.assertEqual(result.stdout, text + "\n")

    def test_return(self):
        for operands, code in ("RC=8", 8), ("RC=(15)", 5), ("T,RC=(R3)", 6), ("T", 0x1000):
            result = self.guest(f"{FILL}; {OWN_AREA}; BAL 14,SUB; LR 9,15; LR 14,10; IC 0,AREA+12",
                                f"SUB: SAVE (14,12); LA 15,5; LA 3,6; SR 14,14; RETURN (14,12),{operands};"
                                "AREA: DS 18F; YREGS")
            self.assertEqual((result.r[9], result.r[3], result.r[0] == 0xFF), (code, 3, operands[0] == "T"))

    def test_call(self):
        """The routine prints the digits that its arguments point to, as far as the marked one."""
        routine = statements("SHOW: CSECT; USING *,15; NEXT: L 2,0(,1); XPRNT (2),1; LA 1,4(,1); LTR 2,2; BNM NEXT;"
                             "BR 14; END")
        result = self.guest("LR 10,14; LA 3,D+2; CALL SHOW,(D,D+1),VL; LA 1,D+3; CALL SHOW,((1),D,(3)),VL,ID=7;"
                            "L 15,=V(SHOW); CALL (15),(,1(3)),VL,MF=(E,LIST); LA 1,LIST; CALL SHOW; LR 14,10",
                            "D: DC C'1234'; LIST: CALL ,(D+1,),MF=L", self.write("show.asm", routine))
        self.assertEqual(result.stdout.split(), list("12" "413" "24" "24"))

    def test_getmain_and_freemain(self):
        result = self.guest("GETMAIN R,LV=8; LR 2,1; GETMAIN RU,LV=SIZE; LR 3,1; LR 7,15; ST 1,WORD;"
                            "FREEMAIN R,LV=SIZE,A=WORD; LA 1,16; GETMAIN R,LV=(1),SP=1; LR 4,1;"
                            "LA 5,16; FREEMAIN A=(4),LV=(5); FREEMAIN R,LV=8,A=(2); GETMAIN R,LV=8",
                            "WORD: DS F; SIZE: EQU 80000")
        self.assertEqual([result.r[2] - result.r[n] for n in (3, 4, 1)], [80000, 16, 0])
        self.assertEqual(result.r[7], 0)

    def test_time(self):
        result = self.guest("TIME; LR 2,0; TIME BIN; LR 3,0; time tu; LR 4,0; TIME DEC", "",
                            "--date", "1977-02-03T04:05:06")
        seconds = 4 * 3600 + 5 * 60 + 6
        self.assertEqual((result.r[2] >> 8, result.r[0] >> 8, result.r[1]), (0x040506, 0x040506, 0x0077034F))
        self.assertEqual((result.r[3] // 100, result.r[4] // 38400), (seconds, seconds))

    def test_abend(self):
        for call, words in ("ABEND 12,DUMP", "user code 12"), ("LA 4,99; ABEND (4)", "user code 99"), \
                           ("ABEND X'1C7',,,SYSTEM", "system code 1C7"):
            self.assertIn(words, self.guest(call, status=1).stderr)

    def test_register_names(self):
        result = self.guest("LA R0,R15; LA R1,F6; L R2,F2", "REGEQU; YREGS; REGS; YREG; EQUREGS; F2: DC F'44'")
        self.assertEqual(result.r[:3], [15, 6, 44])

    def test_prolog_and_epilog_nest(self):
        result = self.run_source("MAIN: PROLOG; LA 2,4; CALL INNER; XPRNT =C'back',(2); EPILOG; LTORG;"
                                 "INNER: PROLOG; LA 2,2; XPRNT =C'inner',(2); EPILOG; LTORG; END MAIN")
        self.assertEqual(result.stdout, "in\nback\n")

    def test_mistakes_are_named(self):
        wanted = {"WTO HELLO": "WTO takes 'text'", "SAVE": "SAVE needs registers", "CALL": "use name,(arguments)",
                  "GETMAIN EU,LV=8,A=P": "only the register form", "FREEMAIN R": "only the register form",
                  "TIME MIC": "TIME takes DEC, BIN or TU", "ABEND": "a number is missing",
                  "XDECO ,P": "a register is missing", "XDECO 1": "an address is missing",
                  "EQUREGS REGS=CR": "GPR or FPR", "GET IN,P": "it has XREAD"}
        errors = self.run_source("P: CSECT; USING P,15;" + ";".join(wanted) + "; END", status=2).stderr
        for line, words in enumerate(wanted.values(), 3):
            self.assertTrue(any(report.startswith(f"s.asm:{line}:") and words in report
                                for report in errors.splitlines()), words + "\n" + errors)


if __name__ == "__main__":
    unittest.main()
