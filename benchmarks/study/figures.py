"""The study's figures, drawn from its tables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

Style = dict[str, Any]

# Okabe and Ito's colour-blind safe colours, each with its own marker and dashes.
_STYLES: list[Style] = [
    {"color": "#0072B2", "marker": "o", "linestyle": "-", "zorder": 3},
    {"color": "#009E73", "marker": "D", "linestyle": "-", "zorder": 4},
    {"color": "#E69F00", "marker": "s", "linestyle": "--"},
    {"color": "#CC79A7", "marker": "^", "linestyle": "-."},
    {"color": "#000000", "marker": "x", "linestyle": ":"},
]
_PAPER_METHODS = {"wild fisher": "wild + Fisher (default)", "permutation none": "permutation",
                  "wild none": "wild, no transform", "normal none": "normal, no transform",
                  "anova none": "ANOVA-type test"}
_METHODS = {"wild": "wild (default)", "permutation": "permutation", "t": "t", "normal": "normal"}
_COVARIANCES = {"cs": "compound symmetry", "ar": "AR(0.6)", "toeplitz": "Toeplitz"}
_SIZE, _ERROR = "subjects in each group", "familywise error"


def paper(table: pd.DataFrame) -> Iterator[tuple[str, Figure]]:
    """The paper's six figures of error rates, its power curves, and one that sums them up."""
    table = table.assign(
        line=(table["method"] + " " + table["transform"]).map(_PAPER_METHODS),
        setting=table["groups"].astype(str) + " groups, " + table["times"].astype(str) + " times")
    errors = table[table["part"] == "error"]
    axes: Style = {"x": ("size", _SIZE), "y": ("rejection_rate", _ERROR), "nominal": 0.05,
                   "lines": list(_PAPER_METHODS.values())}
    yield "error", _panels(errors, "setting", "term", **axes,
                           title="Mean over the covariances and contrast matrices")
    for covariance, own in errors.groupby("covariance", sort=False):
        name = _COVARIANCES[covariance]
        yield f"centring-{covariance}", _panels(
            own[own["contrast"] == "centring"], "setting", "term", **axes,
            title=f"Centring matrix, {name}")
        families = own[own["contrast"] != "centring"]
        yield f"families-{covariance}", _panels(
            families.assign(panel=families["setting"] + "\n" + families["term"]),
            "panel", "contrast", **axes, title=f"Four families, {name}")
    yield "power", _panels(
        table[table["part"] == "power"], "setting", "term", x=("delta", "shift of the last level"),
        y=("rejection_rate", "power"), nominal=0.05, lines=axes["lines"],
        title="Centring matrix, compound symmetry, 20 subjects in each group")


def harder(table: pd.DataFrame) -> Figure:
    """Each case's familywise error, with a panel for each size."""
    cases = table["data"] + " | " + table["family"]
    table = table.assign(place=pd.factorize(cases)[0])
    labels, sizes = cases.unique(), table["size"].unique()
    figure = Figure((4 + 1.6 * len(sizes), 1.2 + 0.19 * len(labels)), layout="constrained")
    panels = figure.subplots(1, len(sizes), sharex=True, sharey=True, squeeze=False)[0]
    for axes, size in zip(panels, sizes):
        for (method, label), style in zip(_METHODS.items(), _STYLES):
            own = table[(table["size"] == size) & (table["method"] == method)]
            axes.plot(own["familywise_error"].clip(upper=0.2), own["place"], label=label,
                      markersize=4, **style | {"linestyle": "none"})
        axes.axvline(0.05, color="0.4", linewidth=1)
        axes.grid(axis="y", color="0.92")
        axes.set_title(f"n = {size}")
    panels[0].set_yticks(range(len(labels)), labels, fontsize=8)
    panels[0].set_xticks([0, 0.1, 0.2], ["0", "0.1", "≥0.2"])
    panels[0].set_ylim(len(labels), -1)
    panels[0].legend(loc="lower right", bbox_to_anchor=(0, 1), ncol=2, frameon=False, fontsize=8)
    figure.supxlabel(f"{_ERROR}, with n subjects in the smallest group")
    return figure


def coverage(table: pd.DataFrame) -> Figure:
    own = table[table["groups"] == 3]
    own = own.assign(line=own["method"].map(_METHODS),
                     row=own["size"].astype(str) + " in each group")
    return _panels(own, "row", "distribution", x=("shift", "shift of the last group"),
                   y=("coverage", "simultaneous coverage"), nominal=0.95,
                   lines=list(_METHODS.values()), title="95% intervals for all pairs of 3 groups")


def _panels(table: pd.DataFrame, row: str, column: str, *, x: tuple[str, str], y: tuple[str, str],
            nominal: float, lines: list[str], title: str) -> Figure:
    """A grid of line plots of mean y against x, which are each a column's name and its label."""
    rows, columns = table[row].unique(), table[column].unique()
    figure = Figure((max(9.6, 2.2 * len(columns)), 1.2 + 1.9 * len(rows)), layout="constrained")
    grid = figure.subplots(len(rows), len(columns), sharex=True, sharey=True, squeeze=False)
    handles = {}
    for row_name, panels in zip(rows, grid):
        panels[0].set_ylabel(row_name)
        for column_name, axes in zip(columns, panels):
            own = table[(table[row] == row_name) & (table[column] == column_name)]
            axes.axhline(nominal, color="0.6", linewidth=1)
            axes.spines[["top", "right"]].set_visible(False)
            for line, style in zip(lines, _STYLES):
                means = own[own["line"] == line].groupby(x[0])[y[0]].mean()
                if len(means):
                    handles[line], = axes.plot(means.index.to_numpy(), means.to_numpy(),
                                               markersize=4, linewidth=1.3, **style)
    for column_name, axes in zip(columns, grid[0]):
        axes.set_title(column_name, fontsize="medium")
    figure.supxlabel(x[1], fontsize="medium")
    figure.supylabel(y[1], fontsize="medium")
    _put_legend_on_top(figure, title, handles)
    return figure


def _put_legend_on_top(figure: Figure, title: str, handles: Mapping[str, Any]) -> None:
    # Before matplotlib 3.7 the layout leaves no room for a figure's legend, so blank lines do.
    figure.suptitle("\n\n")
    figure.legend(list(handles.values()), list(handles), title=title, loc="upper center",
                  ncol=len(handles), frameon=False)
