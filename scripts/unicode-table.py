"""Writes src/MctpCore/Text/CanonicalTable.cs from the Unicode data that Python carries.

Unicode never changes these figures for a character, so a newer Python only adds rows.
"""

from __future__ import annotations

import itertools
import sys
import textwrap
import unicodedata
from pathlib import Path

TARGET = Path(__file__).resolve().parents[1] / "src/MctpCore/Text/CanonicalTable.cs"
SOURCE = """\
// Written by scripts/unicode-table.py from the Unicode Character Database {version}
// (Unicode, Inc.; https://www.unicode.org/license.txt).
namespace MctpCore.Text;

internal static class CanonicalTable
{{
    /// <summary>Ascending triples: a character, and its two parts. The second may be 0.</summary>
    public static ReadOnlySpan<int> Decompositions =>
    [
{decompositions}
    ];

    /// <summary>Ascending triples: the first and last of some marks, and their class.</summary>
    public static ReadOnlySpan<int> CombiningClasses =>
    [
{classes}
    ];
}}
"""


def decompositions() -> list[int]:
    numbers = []
    for code in range(sys.maxunicode + 1):
        parts = unicodedata.decomposition(chr(code))
        if parts and not parts.startswith("<"):
            numbers += [code, *(int(part, 16) for part in parts.split()), 0][:3]
    return numbers


def classes() -> list[int]:
    numbers = []
    codes = range(sys.maxunicode + 1)
    for kind, group in itertools.groupby(codes, lambda code: unicodedata.combining(chr(code))):
        if kind:
            run = list(group)
            numbers += [run[0], run[-1], kind]
    return numbers


def lines(numbers: list[int]) -> str:
    text = " ".join(f"0x{number:X}," for number in numbers)
    return textwrap.fill(text, 120, initial_indent=" " * 8, subsequent_indent=" " * 8)


if __name__ == "__main__":
    TARGET.write_text(SOURCE.format(version=unicodedata.unidata_version,
                                    decompositions=lines(decompositions()),
                                    classes=lines(classes())), encoding="utf-8")
