"""A comparison's brackets or letters, above the data."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from .._errors import InputError, LimitError
from .._frames import Factors
from .._output import Output
from . import style
from .arrangement import Arrangement, Array, Variable, Variables, quoted, variables
from .fitted import Label, add_labels

OTHER_FIT = "`comparison` comes from a fit with another response or design."

_MOST_TIERS = 50
_LEG = 0.18  # of a tier's height


class Marks(NamedTuple):
    """Brackets, or letters, which have no width."""

    panel: Array
    left: Array
    right: Array
    tier: Array
    texts: list[str]

    @property
    def tier_count(self) -> int:
        return int(self.tier.max(initial=0))


class Compared:
    """What a comparison says about the cells of a fit."""

    def __init__(self, output: Output, own: Factors, factors: Factors, labels: str,
                 hide_ns: bool) -> None:
        """`own` are the comparison's factors, and `factors` those of the fit that is drawn."""
        self._output, self._factors = output, factors
        self._labels, self._hide_ns = labels, hide_ns
        self._summary = output.settings()
        needed = "letters" if labels == "letters" else "pairs"
        if not output.table(needed):
            raise InputError(self._summary[f"{needed}_refusal"])
        self.by = list(variables(output.table("table"), own))
        self.term = _split_term(self._summary["term"], list(own))
        self._check_levels(own)

    @property
    def caption(self) -> str:
        settings, slices = self._summary, " and ".join(self.by)
        if self._labels == "letters":
            return ((f"Within each {slices}, levels" if slices else "Levels")
                    + " that share a letter do not differ significantly "
                    f"(adjusted p > {1 - settings['level']:.10g})")
        sides = "Adjusted" if settings["alternative"] == "two-sided" else "One-sided adjusted"
        key = f": {settings['stars_legend']}" if self._labels == "stars" else ""
        lines = [f"{sides} p-values{key}" + ("; significant pairs only" if self._hide_ns else "")]
        if slices and settings["family"] == "each":
            lines.append(f"Adjusted within each {slices}")
        if settings["estimand"] == "ratios":
            lines.append(f"Ratios are tested against the margin, {settings['null_value']:g}")
        return "\n".join(lines)

    def _check_levels(self, own: Factors) -> None:
        """The fit may have further levels, such as a baseline, unless they would be pooled."""
        placed = self.by + self.term
        if own.keys() != self._factors.keys() or any(
                own[name].levels.keys() - self._factors[name].levels for name in placed):
            raise InputError(OTHER_FIT)
        if len(placed) == len(own):
            return
        labels = self._output.values("cells", "cell")
        used = {labels[cell] for table in map(self._output.table, ("coefficients", "denominators"))
                if table for cell in table["cell"].tolist()}
        cells = [cell for cell in itertools.product(*(factor.levels for factor in own.values()))
                 if ":".join(cell) in used]
        for name, levels in zip(own, zip(*cells)):
            if name not in placed and set(levels) != self._factors[name].levels.keys():
                raise InputError(
                    f"The comparison covers only {quoted(list(dict.fromkeys(levels)))} of "
                    f"'{name}', so it does not describe the values drawn. Compare with "
                    f"by='{name}', or plot a fit of just those levels.")

    def marks(self, arrangement: Arrangement, step: float) -> Marks:
        self._check(arrangement)
        if self._labels == "letters":
            table = self._output.table("letters")
            cells = self._recoded(variables(table, self._factors))
            x = arrangement.x_of(cells, step)
            return Marks(arrangement.panel_of(cells), x, x, np.ones(len(x), dtype=int),
                         table["letters"].tolist())

        rows = self._output.table("pair_rows")["row"].array()
        decisions = self._output.table("decisions")
        shown = decisions["significant"].array()[rows] == 1 if self._hide_ns else slice(None)
        first, second = (self._cells(group) for group in ("group1", "group2"))
        ends = np.sort([arrangement.x_of(first, step), arrangement.x_of(second, step)], axis=0)
        (left, right), panel = ends[:, shown], arrangement.panel_of(first)[shown]
        texts = decisions["stars" if self._labels == "stars" else "p_text"].tolist()
        return Marks(panel, left, right, tiers(left, right, panel),
                     [texts[row] for row in rows[shown]])

    def _check(self, arrangement: Arrangement) -> None:
        own = self.by + self.term
        placed = [arrangement.x, *([arrangement.colour] if arrangement.is_dodged else [])]
        if not set(self.term) <= set(placed) and (
                self._labels != "letters" or not set(own) <= {*placed, *arrangement.panels}):
            raise InputError(f"The compared factors, {quoted(self.term)}, must be on the x axis "
                             "or set the colour, so that each pair is in one panel.")
        for name in (arrangement.x, *arrangement.panels):
            if name not in own:
                raise InputError(f"The comparison averages over '{name}', so it has no place along "
                                 f"that factor. Compare with by='{name}', or leave it out.")

    def _cells(self, group: str) -> Variables:
        """The levels of one side of each pair."""
        pairs = self._output.table("pairs")
        levels = [list(self._factors[name].levels) for name in self.term]
        grid = list(itertools.product(*(range(len(labels)) for labels in levels)))
        codes = {":".join(labels[code] for labels, code in zip(levels, cell)): cell
                 for cell in grid}
        if len(codes) < len(grid):
            raise InputError(f"Two cells of {quoted(self.term)} have the same label, so their "
                             "brackets cannot be told apart. Rename the levels that hold ':'.")
        sides = np.array([codes[label] for label in pairs[group].tolist()], dtype=int)
        sides = sides.reshape(-1, len(levels))
        return {**self._recoded(variables(pairs, self._factors)),
                **{name: Variable(labels, column)
                   for name, labels, column in zip(self.term, levels, sides.T)}}

    def _recoded(self, known: Variables) -> Variables:
        """In the fit's own codes: `at` may have left out some levels."""
        recoded = {}
        for name, (labels, codes) in known.items():
            levels = list(self._factors[name].levels)
            recoded[name] = Variable(levels, np.array([levels.index(x) for x in labels])[codes])
        return recoded


def _split_term(name: str, factors: list[str]) -> list[str]:
    """The factors whose names, joined by ":", are `name`. A name may hold a colon itself."""
    if name in factors:
        return [name]
    for first in (factor for factor in factors if name.startswith(f"{factor}:")):
        rest = _split_term(name[len(first) + 1:], [other for other in factors if other != first])
        if rest:
            return [first, *rest]
    return []


def tiers(left: Array, right: Array, panel: Array) -> Array:
    """A tier from 1 for each bracket, so that no two in a tier touch. Short ones lie lowest."""
    tier = np.zeros(len(left), dtype=int)
    for index in np.lexsort([left, (right - left).astype(np.float32)]):
        taken = set(tier[(panel == panel[index]) & (left <= right[index]) & (right >= left[index])])
        tier[index] = next(free for free in itertools.count(1) if free not in taken)
        if tier[index] > _MOST_TIERS:
            raise LimitError(f"The brackets would stand more than {_MOST_TIERS} high. Use "
                             "labels='letters', hide_ns=True or a smaller family.")
    return tier


def tier_share(tier_count: int) -> float:
    """The height of a tier, as a share of the data's range."""
    return min(0.09, 1.5 / max(tier_count, 1))


def draw_marks(axes: Axes, marks: Marks, panel: int, limits: tuple[float, float],
               span: tuple[float, float], is_log: bool) -> float:
    """Draws one panel's marks above the data's `span`, and returns the height that they reach."""
    def height(tier: float) -> float:
        return style.widened(*span, tier * tier_share(marks.tier_count), is_log)[1]

    is_bracket = bool((marks.left < marks.right).any())
    centre = (marks.left + marks.right) / 2
    lines, labels = [], []
    for index in np.flatnonzero(marks.panel == panel):
        left, right, base = marks.left[index], marks.right[index], marks.tier[index] - 0.4
        if is_bracket:
            foot, bar = height(base - _LEG), height(base)
            lines.append([(left, foot), (left, bar), (right, bar), (right, foot)])
        beside = (marks.panel == panel) & (marks.tier == marks.tier[index])
        beside[index] = False
        reach = min(0.46 * np.abs(centre[beside] - centre[index]).min(initial=np.inf),
                    0.99 * (centre[index] - limits[0]), 0.99 * (limits[1] - centre[index]))
        labels.append(Label(marks.texts[index], centre[index] - reach, centre[index] + reach,
                            height(base + 0.04), height(base + 0.98 - _LEG)))
    axes.add_collection(LineCollection(lines, colors="0.15", linewidths=0.8, gid="brackets"),
                        autolim=False)
    add_labels(axes, labels)
    return height(marks.tier_count + 0.55)
