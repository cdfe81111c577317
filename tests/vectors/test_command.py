"""u90 test, as a user meets it."""
import json
import os
import unittest
from xml.etree import ElementTree

from command import CommandTest

ADD = {"name": "AR overflows", "source": "UP-7935 4.5",
       "initial": {"ia": "1000", "r1": "7FFFFFFF", "r2": "1", "storage": {"1000": "1A12"}},
       "final": {"ia": "1002", "r1": "80000000", "cc": 3}}
STORE = {"name": "ST", "asm": "ST R1,X'800'", "initial": {"ia": "1000", "r1": "12345678"},
         "final": {"storage": {"800": "12345678"}}}


def changed(vector, half, **fields):
    """A copy with some fields of one half replaced, or, where they are None, left out."""
    state = {key: value for key, value in {**vector[half], **fields}.items() if value is not None}
    return {**vector, half: state}


# Each with what its message must say. The schema refuses these too.
MALFORMED = [
    (7, "must be an object"),
    ({**ADD, "stepz": 2}, 'unknown key "stepz"; did you mean "steps"?'),
    ({**ADD, "steps": -1}, '"steps"'),
    ({**ADD, "steps": 10**12}, "the step limit"),
    ({**ADD, "model": "90/30"}, "'90/30' is not 90/70 or 90/60"),
    ({**ADD, "without": ["decimal"]}, '"without"'),
    ({**ADD, "pending": ["lunch"]}, '"pending"'),
    ({**ADD, "unaligned": 1}, '"unaligned"'),
    ({**ADD, "asm": 1}, '"asm"'),
    ({**ADD, "initial": []}, '"initial": must be an object'),
    ({"name": ADD["name"], "final": {}}, '"initial" is missing'),
    (changed(ADD, "initial", r16="0"), '"initial": unknown key "r16"'),
    (changed(ADD, "initial", r1=5), '"r1": must be a string of hex digits'),
    (changed(ADD, "initial", r1="12G"), '"r1"'),
    (changed(ADD, "initial", r1="123456789"), "at most FFFFFFFF"),
    (changed(ADD, "initial", ia="1000000"), '"ia"'),
    (changed(ADD, "initial", f0="41100000"), "must have 16 hex digits"),
    (changed(ADD, "final", cc=4), '"final": "cc"'),
    (changed(ADD, "final", cc="3"), '"cc": must be a whole number'),
    (changed(ADD, "final", cycles=-1), '"cycles"'),
    (changed(ADD, "final", stop="halt"), "--state"),
    (changed(ADD, "final", storage={"800": "123"}), '"storage": "800": must be a string of whole bytes'),
    (changed(ADD, "final", storage={"here": "12"}), '"here": the address'),
    (changed(ADD, "final", keys={"800": "01"}), "key byte"),
]


class VectorTest(CommandTest):
    def run_vectors(self, *vectors, options=(), status=0):
        return self.u90("test", self.write("v.json", json.dumps(vectors)), *options, status=status)

    def failure(self, vector):
        return self.run_vectors(vector, status=1).stdout


class Verdicts(VectorTest):
    def test_tap_has_a_plan_and_a_line_for_each_vector(self):
        self.assertEqual(self.run_vectors(ADD, changed(ADD, "final", r1="5", cc=2), STORE, status=1).stdout, """\
TAP version 13
1..3
ok 1 - AR overflows
not ok 2 - AR overflows
#   v.json, vector 2, from UP-7935 4.5
#   001000  1A12          AR 1,2
#   cc: expected 2, actual 3
#   r1: expected 00000005, actual 80000000
ok 3 - ST
# 2 passed, 1 failed
""")

    def test_whatever_changed_must_be_named(self):
        def statement(text, **initial):
            return {"asm": text, "initial": {"ia": "1000", **initial}, "final": {}}

        output = self.run_vectors(
            changed(ADD, "final", r1=None), changed(ADD, "final", cc=None), changed(STORE, "final", storage=None),
            statement("DR 2,4"), statement("SSK 1,2", r1="10", r2="800"), statement("SPM 1", r1="01000000"),
            statement("LDR 0,6", f6="4110000000000000"), statement("SLM 3,3,X'800'", storage={"803": "01"}),
            statement("BCRE 0,1", r1="01000000"), statement("STC 1,0(2)", r1="1", r2="FFFFF"), status=1).stdout
        self.assertIn("# 0 passed, 10 failed", output)
        for line in ["r1: expected 7FFFFFFF, actual 80000000 (not named in final)", "cc: expected 0, actual 3",
                     "storage 000800: expected 00000000, actual 12345678 (not named in final)",
                     "exception: expected none, actual 9 (fixed-point divide)", "keys 000800: expected 00, actual 10",
                     "psw: expected", "f0: expected", "p3: expected", "relocation: expected", "storage 0FFFFF"]:
            self.assertIn(line, output)

    def test_whatever_is_named_must_be_so(self):
        wrong = [{"ia": "1004"}, {"cycles": 1}, {"instructions": 2}, {"exception": 8}, {"p1": "1"},
                 {"psw": "0000000130001002"}, {"storage": {"9000": "01"}}, {"keys": {"9000": "10"}}, {"halt_code": "1"}]
        output = self.run_vectors(*(changed(ADD, "final", **fields) for fields in wrong), status=1).stdout
        self.assertIn(f"# 0 passed, {len(wrong)} failed", output)

    def test_a_store_beside_the_named_bytes_is_stray(self):
        self.assertIn("storage 000803: expected 00, actual 78",
                      self.failure(changed(STORE, "final", storage={"800": "123456"})))

    def test_ia_and_cc_override_the_psw_in_any_order(self):
        self.run_vectors({"asm": "BC 2,8", "initial": {"ia": "1000", "cc": 2, "psw": "0000000010002000"},
                          "final": {"ia": "8"}})

    def test_a_forgotten_length_code_is_pointed_out(self):
        self.assertIn("bits 32-33 hold the length code, 1",
                      self.failure({"asm": "LR 1,1", "final": {"psw": "0000000000000002"}}))

    def test_a_class_may_be_spelt_in_words(self):
        self.run_vectors({"asm": "LR 1,1", "pending": ["machine check", "Selector 1", "read-direct"],
                          "initial": {"psw": "0400000000001000", "storage": {"118": "0000000000002000"}},
                          "final": {"psw": "0000000000002000", "storage": {"110": "0400000040001002"}}})

    def test_nothing_is_left_over_from_the_vector_before(self):
        start = {"asm": "SIO 2", "pending": ["timer"], "final": {}, "initial": {
            "ia": "1000", "keys": {"800": "28"},
            "storage": {"A0": "00000400 00000001", "400": "0900080020000001", "800": "FFFFFFFF"}}}
        load = {"asm": "L 1,X'800'", "initial": {"psw": "1000010000001000"}, "final": {"ia": "1004", "instructions": 1}}
        self.run_vectors(start, load, start, {"initial": {"ia": "1000"}, "final": {"exception": 1}})

    def test_a_long_run_shows_its_last_instructions(self):
        output = self.failure({"asm": "BCT 1,0(2)", "steps": 20, "initial": {"r1": "64"}, "final": {}})
        self.assertIn("the last 8 of 20 instructions", output)
        self.assertEqual(output.count("#   000000  46"), 8)

    def test_a_wait_of_weeks_is_cut_short(self):
        self.assertIn("the wait limit", self.failure(
            {"initial": {"psw": "1002000000000000", "storage": {"A4": "FFFFFFFF"}}, "final": {}}))

    def test_the_code_page_and_the_timing_can_be_chosen(self):
        self.run_vectors({"asm": "MVI X'800',C'!'", "final": {"storage": {"800": "5A"}}}, options=["--codepage", "037"])
        self.write("slow.timing", "AR 95\n")
        self.run_vectors(changed(ADD, "final", cycles=100), options=["--timing", "slow.timing"])


class Inputs(VectorTest):
    def test_a_malformed_vector_is_named_with_its_file_and_key(self):
        for vector, words in MALFORMED + [
                ({"name": ADD["name"], "initial": {}}, '"final" is missing'),
                ({**ADD, "asm": "FROB 1,2"}, '"asm": '),
                ({**changed(ADD, "initial", storage={"7FFFF": "0102"}), "model": "90/60"}, "beyond storage")]:
            with self.subTest(words):
                result = self.run_vectors(STORE, vector, status=2)
                self.assertIn("v.json: vector 2 (AR overflows): " if vector != 7 else "v.json: vector 2: ", result.stderr)
                self.assertIn(words, result.stderr)
                self.assertEqual(result.stdout, "")

    def test_malformed_json_is_placed(self):
        for text, words in [('[\n{"name": }]', "bad.json:2:10: malformed JSON in vector 1"),
                            (f"[{json.dumps(ADD)}\n {{}}]", "bad.json:2:2: "), (f"[{json.dumps(ADD)},]", "vector 2"),
                            (f"[{json.dumps(ADD)}", "']' expected"), (f"[{json.dumps(ADD)}] 1", "should end"),
                            ('{"name": "a", "name": "b"}', "duplicate"),
                            ("[" * 100000, "JSON depth limit"), ("", "bad.json")]:
            self.assertIn(words, self.u90("test", self.write("bad.json", text), status=2).stderr)

    def test_finding_no_vectors_is_an_error(self):
        self.assertIn("no vectors", self.u90("test", ".", status=2).stderr)
        self.assertIn("no vectors", self.run_vectors(status=2).stderr)
        self.assertIn("absent.json", self.u90("test", "absent.json", status=2).stderr)
        self.assertIn("--help", self.u90("test", status=2).stderr)

    def test_a_folder_is_searched_in_order_without_hidden_files_or_loops(self):
        (self.folder / "b é").mkdir()
        os.symlink("..", self.folder / "b é" / "up")
        for name in ["c.JSON", "b é/x.json", "a.json", ".hidden.json", "notes.txt"]:
            self.write(name, json.dumps({**ADD, "name": name}))
        self.assertIn("1..3\nok 1 - a.json\nok 2 - b é/x.json\nok 3 - c.JSON\n", self.u90("test", ".").stdout)

    def test_files_may_be_as_people_save_them(self):
        text = json.dumps([{**ADD, "name": "café"}], indent=1, ensure_ascii=False).replace("\n", "\r\n")
        for encoding in ["utf-8-sig", "utf-16", "cp1252"]:
            self.assertIn("ok 1 - café", self.u90("test", self.write("v.json", text.encode(encoding))).stdout)
        self.assertIn("ok 1 - café", self.u90("test", "-", stdin=text + "\x1a").stdout)


class Outputs(VectorTest):
    def test_names_stay_text(self):
        name = 'a <b> & "c" # SKIP\nok 2 \x1b[2J'
        output = self.run_vectors({**ADD, "name": name}, options=["--junit", "r.xml"]).stdout
        self.assertIn('ok 1 - a <b> & "c" \\# SKIP\\nok 2 \\u001B[2J\n', output)
        case = ElementTree.parse(self.folder / "r.xml").find("testsuite/testcase")
        self.assertEqual(case.get("name"), name.replace("\x1b", "\ufffd"))
        self.assertNotIn("\x1b", self.run_vectors({**ADD, "name": name, "\x1b": 1}, status=2).stderr)

    def test_junit_has_a_suite_for_each_file(self):
        self.write("w.json", json.dumps([STORE]))
        self.run_vectors(ADD, changed(ADD, "final", cc=0), options=["w.json", "--junit", "r.xml"], status=1)
        root = ElementTree.parse(self.folder / "r.xml").getroot()
        self.assertEqual([(suite.get("name"), suite.get("tests"), suite.get("failures")) for suite in [root, *root]],
                         [("u90", "3", "1"), ("v.json", "2", "1"), ("w.json", "1", "0")])
        self.assertIn("cc: expected 0, actual 3", root.find(".//failure").text)

    def test_record_fills_in_final_and_the_result_passes(self):
        call = {"asm": "SVC 9", "model": "90/60", "initial": {"ia": "1000", "storage": {"58": "0001000000002000"}}}
        others = [{"asm": text, "initial": {"r1": "18", "r2": "800"}} for text in ["SSK 1,2", "DR 4,6", "HPR 5,6"]]
        self.run_vectors(changed(ADD, "final", cc=0), call, *others, options=["--record", "out.json"])
        recorded = self.read_json("out.json")
        self.assertEqual(recorded[0], {**ADD, "final": {"ia": "001002", "cc": 3, "r1": "80000000", "cycles": 12,
                                                        "instructions": 1}})
        self.assertEqual({key: recorded[1][key] for key in call}, call)
        self.assertEqual([recorded[1]["final"]["psw"], recorded[2]["final"]["keys"], recorded[3]["final"]["exception"],
                          recorded[4]["final"]["halt_code"]], ["0001000000002000", {"800": "18"}, 9, "06"])
        self.u90("test", "out.json")

    def test_an_output_can_have_standard_output_to_itself(self):
        result = self.run_vectors(STORE, options=["--record", "-"])
        self.assertEqual(json.loads(result.stdout)[0]["final"]["storage"], STORE["final"]["storage"])
        self.assertIn("ok 1", result.stderr)

    def test_no_output_overwrites_an_input_or_the_other(self):
        for options in [["--record", "./v.json"], ["--junit", "v.json"], ["--junit", "r", "--record", "./r"],
                        ["--junit", "r", "--record", "absent/r"]]:
            self.run_vectors(ADD, options=options, status=2)
            self.assertEqual(self.read_json("v.json"), [ADD])
            self.assertEqual(os.listdir(self.folder), ["v.json"])

    def test_coverage_counts_only_what_passing_vectors_reach(self):
        failing = {"asm": "AR 1,2", "initial": {"r1": "1"}, "final": {}}
        suppressed = {"asm": "A 1,2", "final": {"exception": 6}}
        output = self.run_vectors(ADD, failing, suppressed, options=["--coverage"], status=1).stdout
        self.assertIn("# AR    2 of  6  reached: completion, cc 3  missed: cc 0, cc 1, cc 2, fixed-point overflow\n", output)
        self.assertIn("# A     1 of 11  reached: specification  missed: completion, cc 0,", output)
        self.assertIn("# coverage: 0% (3 of ", output)


if __name__ == "__main__":
    unittest.main()
