"""Rewrites the output that the named pages quote. Check the words around it afterwards."""

import sys
import tempfile
from pathlib import Path

from pages import ROOT, blocks, read, run_code

for page in sys.argv[1:]:
    with tempfile.TemporaryDirectory() as folder:
        printed = run_code(blocks(page, "python"), sys.executable, Path(folder)).splitlines(True)
    words = [line.split() for line in printed]
    text = read(page)
    for shown in blocks(page, "output"):
        if shown not in "".join(printed):
            lines = shown.splitlines()
            start = words.index(lines[0].split())
            text = text.replace(shown, "".join(printed[start:start + len(lines)]))
    (ROOT / page).write_text(text, encoding="utf-8")
