"""The library's IF, DO, SELECT and CASENTRY."""
import itertools
import unittest

from guest import GuestTest, statements

RELATIONS = {"E": [0], "EQ": [0], "Z": [0], "L": [1], "LT": [1], "M": [1], "H": [2], "GT": [2], "P": [2], "O": [3],
             "NE": [1, 2, 3], "NZ": [1, 2, 3], "NL": [0, 2, 3], "GE": [0, 2, 3], "NM": [0, 2, 3], "NH": [0, 1, 3],
             "LE": [0, 1, 3], "NP": [0, 1, 3], "NO": [0, 1, 2], "10": [0, 2], "CC=2": [2]}
# The next line that SHOW prints has the value of R2.
SHOW = "XDECO 2,LINE; XPRNT LINE"
DATA = "LINE: DS CL12; V: DS C; WORD: DC F'5'; HALF: DC H'2'"


def truth(terms, words):
    """AND and OR group to the right, and so do ANDIF and ORIF around them."""
    if not words:
        return terms[0]
    at = next((n for n, word in enumerate(words) if word.endswith("IF")), 0)
    first, rest = truth(terms[:at + 1], words[:at]), truth(terms[at + 1:], words[at + 1:])
    return first and rest if words[at].startswith("AND") else first or rest


class Blocks(GuestTest):
    def shown(self, body):
        result = self.guest(body.replace("SHOW", SHOW), DATA)
        self.assertEqual(result.stderr, "")
        return [int(line) for line in result.stdout.splitlines()]

    def holds(self, conditions, values, setting="STC 3,V"):
        """For each condition, the values of R3 from 0 for which an IF of it runs."""
        body = "".join(f"SR 2,2; LA 3,{values}; DO UNTIL=(LTR,3,3,Z); BCTR 3,0; AR 2,2; {setting};"
                       f"IF {condition}; LA 2,1(,2); ENDIF; ENDDO; SHOW;" for condition in conditions)
        return [[value for value in range(values) if bits >> value & 1] for bits in self.shown(body)]

    def test_relations(self):
        found = self.holds([f"({name})" for name in RELATIONS], 4, "LR 4,3; SLL 4,28; SPM 4")
        self.assertEqual(dict(zip(RELATIONS, found)), RELATIONS)

    def test_ways_to_write_a_test(self):
        forms = ["(CH,3,LT,HALF)", "CH,3,LT,=H'2' THEN", "(CH,3,HALF,L),THEN", "(((cli,v,lt,2)))", "TM,V,X'FE',Z",
                 "(TM,V,X'FE',8)", "(CLC,V,LE,=X'01')", "(CLI,V,NE,C','),AND,(CLI,V,L,2)", "CLI,V,E,0,or,CLI,V,E,1",
                 "(LR,4,3,15),AND,(SRA,4,Z,1)", "(CLI,V,GT,C''''),OR,(CLI,V,LT,2)"]
        self.assertEqual(dict(zip(forms, self.holds(forms, 4))), dict.fromkeys(forms, [0, 1]))

    def test_an_operand_may_be_spelt_like_a_relation(self):
        result = self.guest("LA 2,1; IF C,2,LT,M; LA 3,1; ENDIF; IF (A,2,M,P); LA 4,1; ENDIF", "M: DC F'5'")
        self.assertEqual(result.r[2:5], [6, 1, 1])

    def test_connectives(self):
        tests = [f"TM,V,{1 << n},O" for n in range(4)]
        for first in "AND", "OR", "ANDIF", "ORIF":
            cases = [(first, *rest) for rest in itertools.product(["AND", "OR", "ANDIF", "ORIF"], repeat=2)]
            found = self.holds([",".join(sum(zip(tests, words), ()) + (tests[3],)) for words in cases], 16)
            for words, values in zip(cases, found):
                self.assertEqual(values, [v for v in range(16) if truth([v >> n & 1 for n in range(4)], words)], words)

    def test_parentheses_group(self):
        self.assertEqual(self.holds(["((TM,V,1,O),AND,(TM,V,2,O)),OR,(TM,V,4,O)"], 8), [[3, 4, 5, 6, 7]])

    def test_tests_stop_once_the_answer_is_known(self):
        self.assertEqual(self.shown("LA 2,1; IF (LTR,2,2,P),OR,(AR,2,2,P); SHOW; ENDIF;"
                                    "IF (LTR,2,2,Z),AND,(AR,2,2,P); ELSE; SHOW; ENDIF"), [1, 1])

    def test_choices(self):
        choices = ["IF CH,3,EQ,=H'1'; LA 2,7; ELSEIF CH,3,LT,=H'4'; IF (TM,V,1,O); LA 2,8; ELSE; LA 2,8; ENDIF;"
                   "ELSE , remark; LA 2,9; ENDIF remark",
                   "SELECT CLI,V,EQ; WHEN 1; LA 2,7; WHEN (2,3),1; LA 2,8; OTHRWISE; LA 2,9; ENDSEL",
                   "LA 2,9; SELECT; WHEN CLI,V,E,1; LA 2,7; WHEN (CLI,V,H,0),AND,(CLI,V,L,4); LA 2,8; ENDSEL",
                   "LA 2,9; CASENTRY 3; CASE 1; LA 2,7; CASE 3,2; LA 2,8; ENDCASE"]
        for choice in choices:
            self.assertEqual(self.shown(f"DO FROM=(3,4); STC 3,V; {choice}; SHOW; ENDDO"), [9, 8, 8, 7], choice)

    def test_loops(self):
        count = "SHOW; LA 2,1(,2); ENDDO"
        loops = {f"DO WHILE=(CH,2,LT,=H'3'); {count}": [0, 1, 2],
                 f"DO WHILE=(LTR,2,2,P); {count}": [],
                 f"DO UNTIL=(LTR,2,2,NM); {count}": [0],
                 f"DO UNTIL=(CH,2,EQ,HALF,OR,C,2,EQ,WORD); {count}": [0, 1],
                 f"DO WHILE=(C,2,LT,WORD),UNTIL=((CH,2,GT,HALF)); {count}": [0, 1, 2],
                 "DO FROM=(2,HALF); SHOW; ENDDO": [2, 1],
                 "LA 2,3; DO BCT,FROM=(2),UNTIL=(CH,2,EQ,HALF); SHOW; ENDDO": [3, 2],
                 "DO FROM=(2,1),TO=(5,WORD),BY=(4,2); SHOW; ENDDO": [1, 3, 5],
                 "DO FROM=(2,5000),TO=(5,=F'4998'),BY=(4,-1); SHOW; ENDDO": [5000, 4999],
                 "LH 4,=H'-2'; DO BXH,FROM=(2,3),TO=(5,0),BY=(4); SHOW; ENDDO": [3, 1],
                 f"DO INF; DOEXIT (CH,2,EQ,HALF); {count}": [0, 1],
                 f"DO; {count}": [0],
                 f"DO ONCE; LEAVE; {count}": [],
                 "DO FROM=(2,3); IF CH,2,EQ,HALF; ITERATE; ENDIF; SHOW; ENDDO": [3, 1],
                 "A: DO FROM=(2,2); DO INF; SHOW; ITERATE A; ENDDO; ENDDO": [2, 1],
                 "DO INF,LABEL=B; DO INF; SHOW; ASMLEAVE b; ENDDO; ENDDO": [0],
                 "C: DO INF; DO FROM=(2,3); DOEXIT CH,2,LT,HALF,DO=C; SHOW; ENDDO; ENDDO": [3, 2]}
        found = self.shown(";".join(f"SR 2,2; {loop}; L 2,=F'-1'; SHOW" for loop in loops))
        self.assertEqual(found, [number for numbers in loops.values() for number in numbers + [-1]])

    def test_do_lives_beside_the_directive(self):
        self.assertEqual(self.shown("&N: DO 2; DO FROM=(2,&N); DO 2; SHOW; ENDO; ENDDO; ENDO"), [1, 1, 2, 2, 1, 1])

    def test_a_block_costs_only_its_tests_and_branches(self):
        result = self.guest("A: DO WHILE=(CR,1,NE,1); IF (CR,1,EQ,2); ELSE; ENDIF; ENDDO; B: LA 2,B-A")
        self.assertEqual(result.r[2], (2 + 4) + (2 + 4) + 4 + 4)

    def test_the_listing_shows_only_the_code(self):
        source = self.write("s.asm", statements("P: CSECT; USING P,15; IF (CR,1,EQ,2); ENDIF; END"))
        listing = self.u90("asm", "--check", "-l", "-", source).stdout
        self.assertEqual([line.split("+")[1].split()[-2] for line in listing.splitlines() if " +" in line],
                         ["CR", "BC", "DS"])

    def test_messages_use_the_labels_of_the_program(self):
        result = self.guest("WHY?: DO INF; IF (CR,1,NE,1); ENDIF; DC H'0'; ENDDO", status=1)
        self.assertIn("(WHY?+6)", result.stderr)

    def test_mistakes_are_told_once_at_their_line(self):
        mistakes = [("IF (Z)", 3, "this block has no ENDIF"), ("DO UNTIL=(Z)", 3, "this block has no ENDDO"),
                    ("DO WHILE=(Z)", 3, "this block has no ENDDO"), ("ENDIF", 3, "this ENDIF has no IF"),
                    ("WHEN 1", 3, "this WHEN has no SELECT"), ("LEAVE", 3, "this LEAVE has no DO"),
                    ("DO INF; ITERATE X; ENDDO", 4, "no DO that is named X"),
                    ("DO INF; IF (Z); ENDDO; ENDIF; ENDDO", 5, "expected ENDIF before this ENDDO"),
                    ("IF (Z); ELSE; ELSE; ENDIF", 5, "follows the last arm"),
                    ("IF; ENDIF", 3, "a condition is missing"), ("IF (Z),AND; ENDIF", 3, "a condition is missing"),
                    ("IF (CR,1,IS,X); ENDIF", 3, "needs a relation"), ("IF (16); ENDIF", 3, "needs a relation"),
                    ("DO FROM=(1),BY=(2); ENDDO", 3, "FROM=,TO=,BY=")]
        for text, line, words in mistakes:
            source = self.write("s.asm", statements(f"P: CSECT; USING P,15; {text}; END"))
            errors = [report for report in self.u90("asm", "--check", source, status=2).stderr.splitlines()
                      if "error:" in report]
            self.assertEqual(len(errors), 1, errors)
            self.assertTrue(errors[0].startswith(f"s.asm:{line}:") and words in errors[0], errors)


if __name__ == "__main__":
    unittest.main()
