"""The walk-through of docs/monitor.md finds the store that spoils a field, with the output that it shows."""
import re
import shlex
import unittest

from command import ROOT
from monitor_test import MonitorTest


class WalkThrough(MonitorTest):
    def test_the_cause_of_a_data_exception_is_found_and_mended(self):
        page = (ROOT / "docs" / "monitor.md").read_text()
        section = page.split("## Finding a fault by running backwards")[1].split("\n## ")[0]
        self.write("stock.asm", re.search(r'title="stock.asm"\n(.*?)```', section, re.S)[1])
        (finding, found), (mending, mended) = re.findall(r"```console\n\$ u90 (.*?)\n(.*?)```", section, re.S)
        self.assertEqual(self.u90(*shlex.split(finding)).stdout, found)
        self.assertRegex(found, r"(?s)data exception in AP TOTAL,PRICE.*=> \w+ HEADING +\w+ +MVC")
        self.assertEqual(self.u90(*shlex.split(mending)).stdout, mended)
        self.assertRegex(mended, rf"return code 0\n{4 * 250} ")


if __name__ == "__main__":
    unittest.main()
