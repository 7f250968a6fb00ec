"""The power curve of a sample size search."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .._output import Output
from . import style


def power_plot(output: Output, ax: Axes | None) -> Figure:
    curve = output.table("curve")
    order = curve["n"].array().argsort()
    n, power, error = (curve[name].array()[order] for name in ("n", "power", "power_se"))
    target, reached, goal = (output.values("summary", name)[0]
                             for name in ("target", "power", "goal"))
    sizes = output.values("table", "n")

    figure, [axes] = style.open_panels(ax, 5.5, 3.8)
    axes.plot(n, power, "o-", color=style.COLOURS[0], markersize=4)
    axes.vlines(n, power - error, power + error, color=style.COLOURS[0])
    axes.axhline(target, **style.REFERENCE_LINE)
    axes.plot(min(sizes), reached, "D", color=style.COLOURS[1], markersize=7,
              label=f"n = {min(sizes)}, {sum(sizes)} in total")
    axes.legend(loc="lower right", frameon=False)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set_ylim(0, 1.02)
    axes.set_xlabel("Subjects per group" if min(sizes) == max(sizes)
                    else "Subjects in the smallest group")
    axes.set_ylabel("Power to find " + (
        "all true differences" if goal == "all" else "any true difference"))
    return figure
