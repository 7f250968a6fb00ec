#!/usr/bin/env python3
"""Writes every mirror of include/rankmctp.h, and the code that copies its fields.

Run it after a change to the header, and commit what it writes. With --check it writes nothing, and
fails if a file is out of date.
"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from mirrors import cpp, csharp, header, loader, python, r

ROOT = Path(__file__).resolve().parent.parent


def generate(header_text: str) -> dict[str, str]:
    """The text of each file, by its path from the project's root."""
    interface = header.parse(header_text)
    return {path: text for language in (csharp, loader, cpp, python, r)
            for path, text in language.files(interface).items()}


def is_current(path: Path, text: str) -> bool:
    return path.exists() and path.read_text(encoding="utf-8") == text


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    only_check = parser.parse_args().check
    try:
        files = generate((ROOT / "include" / "rankmctp.h").read_text(encoding="utf-8"))
    except header.Unsupported as error:
        print(f"include/rankmctp.h: {error}", file=sys.stderr)
        return 1
    stale = [path for path, text in files.items() if not is_current(ROOT / path, text)]
    for path in stale:
        if only_check:
            print(f"{path} is out of date. Run scripts/generate_bindings.py.", file=sys.stderr)
        else:
            (ROOT / path).write_bytes(files[path].encode())
            print(f"Wrote {path}")
    return int(only_check and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
