"""Sets a table of texts in HTML, LaTeX and Markdown, so that every text stays text."""

from __future__ import annotations

import html
import re
import string
from collections.abc import Iterable
from typing import NamedTuple

_STARTS_AS_NUMBER = re.compile(r"$|[<>(\[]?[-+\u2212]?(\d|[Ii]nf|\u221e)")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")

# Some dialects read \( and \[ as the start of a formula.
_MARKDOWN = str.maketrans({
    letter: f"&#{ord(letter)};" if letter in "()[]|" else "\\" + letter
    for letter in string.punctuation})

# Braces keep a bracket or star from joining the \\ before it, and break ligatures such as --.
_LATEX = str.maketrans({
    **{letter: "\\" + letter for letter in "#$%&_{}"},
    **{letter: "{" + letter + "}" for letter in "[]*-"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}", "`": r"\textasciigrave{}"})


class Page(NamedTuple):
    """A result as it is shown."""

    title: str
    columns: dict[str, list[str]]  # by heading
    footer: list[str]

    def html(self) -> str:
        sides = ["right" if right else "left" for right in self._on_right()]

        def row(tag: str, cells: Iterable[str]) -> str:
            return "<tr>" + "".join(
                f'<{tag} style="text-align:{side};white-space:pre">{_html(cell)}</{tag}>'
                for side, cell in zip(sides, cells)) + "</tr>"

        body = "".join(row("td", cells) for cells in zip(*self.columns.values()))
        footer = "<br>".join(map(_html, self.footer))
        # The classes keep MathJax from reading a label with dollar signs as a formula.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f'<p style="white-space:pre-wrap"><strong>{_html(self.title)}</strong></p>'
            f'<table class="dataframe"><thead>{row("th", self.columns)}</thead>'
            f'<tbody>{body}</tbody></table>'
            f'<p style="white-space:pre-wrap;font-size:smaller">{footer}</p></div>')

    def latex(self) -> str:
        """Needs longtable and booktabs, which pandoc's and nbconvert's templates load."""
        def row(cells: Iterable[str]) -> str:
            return " & ".join(map(_latex, cells)) + r" \\"

        footer = "\\newline{}\n".join(map(_latex, self.footer))
        sides = "".join("r" if right else "l" for right in self._on_right())
        return "\n".join([
            rf"\noindent\textbf{{{_latex(self.title)}}}", "",
            rf"\begin{{longtable}}{{{sides}}}", r"\toprule", row(self.columns), r"\midrule",
            r"\endhead", *map(row, zip(*self.columns.values())), r"\bottomrule",
            r"\end{longtable}", "",
            r"{\noindent\footnotesize " + footer + r"\par}", ""])

    def markdown(self) -> str:
        """What Quarto turns into every format, Word too."""
        def row(cells: Iterable[str]) -> str:
            return "| " + " | ".join(map(_markdown, cells)) + " |"

        # pandoc takes the columns' relative widths from the dashes.
        dashes = ["-" * max(2, len(heading), *map(len, cells))
                  for heading, cells in self.columns.items()]
        rule = [f"{line}-:" if right else f":-{line}"
                for line, right in zip(dashes, self._on_right())]
        return "\n".join([
            f"**{_markdown(self.title.strip())}**", "", row(self.columns), f"|{'|'.join(rule)}|",
            *map(row, zip(*self.columns.values())), "",
            "\\\n".join(_markdown(line.strip()) for line in self.footer), ""])

    def _on_right(self) -> list[bool]:
        return [any(cells) and all(map(_STARTS_AS_NUMBER.match, cells))
                for cells in self.columns.values()]


def on_one_line(text: str) -> str:
    """Spells out the control characters, which would end a row or spoil a Word file."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def _html(text: str) -> str:
    return html.escape(on_one_line(text))


def _latex(text: str) -> str:
    return on_one_line(text).translate(_LATEX)


def _markdown(text: str) -> str:
    return on_one_line(text).translate(_MARKDOWN)
