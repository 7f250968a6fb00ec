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
            # Tables share their headings, so the first row's label tells them apart.
            label = lines[1].split("  ")[0]
            start = next(at for at, heading in enumerate(words)
                         if heading == lines[0].split() and printed[at + 1].startswith(label))
            text = text.replace(shown, "".join(printed[start:start + len(lines)]))
    (ROOT / page).write_text(text, encoding="utf-8")
