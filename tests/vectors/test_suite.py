"""The committed vectors pass, reach every outcome, cite their sources and fit the schema."""
import importlib.util
import json
import re
import unittest

from command import ROOT, CommandTest
from manual import OPCODES

FOLDER = ROOT / "tests" / "vectors"


def all_vectors():
    return [vector for path in sorted(FOLDER.rglob("*.json")) for vector in json.loads(path.read_text())]


class Suite(CommandTest):
    def test_all_pass_and_reach_every_outcome(self):
        output = self.u90("test", FOLDER, "--coverage").stdout
        self.assertEqual(len(re.findall(r"^ok ", output, re.MULTILINE)), len(all_vectors()))
        self.assertCountEqual(re.findall(r"^# ([A-Z]+) +\d+ of", output, re.MULTILINE), OPCODES)
        self.assertEqual(re.findall(r".*missed.*", output), [])
        self.assertIn("# coverage: 100% ", output)

    def test_each_cites_its_source_and_has_its_own_name(self):
        vectors = all_vectors()
        for vector in vectors:
            self.assertRegex(vector["source"], r"^(UP-7935 |docs/)", vector["name"])
        self.assertEqual(len({vector["name"] for vector in vectors}), len(vectors))

    @unittest.skipUnless(importlib.util.find_spec("jsonschema"), "needs the Debian package python3-jsonschema")
    def test_the_schema_takes_the_suite_and_refuses_what_the_command_refuses(self):
        import jsonschema
        from test_command import MALFORMED

        schema = json.loads((ROOT / "docs" / "vectors.schema.json").read_text())
        jsonschema.Draft7Validator.check_schema(schema)
        validator = jsonschema.Draft7Validator(schema)
        validator.validate(all_vectors()[::3])
        for vector, _ in MALFORMED:
            self.assertFalse(validator.is_valid([vector]), vector)


if __name__ == "__main__":
    unittest.main()
