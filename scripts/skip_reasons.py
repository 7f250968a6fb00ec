"""Counts skipped tests by their reason, in what each test runner leaves behind."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

PYTEST = re.compile(r"^SKIPPED \[(?P<count>\d+)\] .*?\.py(?::\d+)?: (?P<reason>.*)$", re.M)
C_HARNESS = re.compile(r"^SKIP \S+: (?P<reason>.*)$", re.M)
TESTTHAT_SECTION = re.compile(r"^[═=]{2} Skipped tests.*\n((?:.+\n)+)", re.M)
TESTTHAT_ITEM = re.compile(r"^[•*] (?P<reason>.*?)\s+\((?P<count>\d+)\)(?::|$)", re.M | re.S)


def in_output(output: str) -> Counter[str]:
    output = output.replace("\r", "")
    matches = [*PYTEST.finditer(output), *C_HARNESS.finditer(output)]
    for section in TESTTHAT_SECTION.findall(output):
        matches += TESTTHAT_ITEM.finditer(section)
    reasons: Counter[str] = Counter()
    for match in matches:
        reasons[" ".join(match["reason"].split())] += int(match.groupdict().get("count", 1))
    return reasons


def in_dotnet_results(folder: Path) -> Counter[str]:
    return Counter(
        result.findtext(".//{*}Message", "no reason given")
        for file in folder.glob("*.trx")
        for result in ElementTree.parse(file).iterfind(".//{*}UnitTestResult")
        if result.get("outcome") == "NotExecuted")
