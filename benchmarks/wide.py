"""How time grows with the number of groups or times."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator

import rankmctp
from designs import Design
from harness import Row, cost, quietly, seconds


def _groups(contrast: str, groups: int) -> Callable[[], object]:
    table = Design((10,) * groups, 1).table()
    return lambda: rankmctp.fit(table, "y", between="group").compare(
        "group", contrast, resamples=999).table


def _times(times: int) -> Callable[[], object]:
    table = Design((40,), times).table()
    return lambda: rankmctp.fit(table, "y", subject="id", within="time").anova()


def _refusal() -> Row:
    """The comparison would take more than the 16 GB that any step may."""
    table = Design((200,) * 2_000, 1).table()

    def refused() -> None:
        with contextlib.suppress(rankmctp.LimitError):
            rankmctp.fit(table, "y", between="group").compare("group", "dunnett")
            raise AssertionError("The comparison was not refused.")

    ours, fit = seconds(refused, lambda: rankmctp.fit(table, "y", between="group"), rounds=3)
    return cost("fit and refusal of Dunnett, 2,000 groups of 200, against the fit", ours, fit)


def _growth(work: str, larger: Callable[[], object], smaller: Callable[[], object]) -> Row:
    ours, baseline = seconds(quietly(larger), quietly(smaller), rounds=3)
    return cost(work, ours, baseline)


def rows() -> Iterator[Row]:
    for contrast in "grandmean", "average", "changepoint", "williams":
        yield _growth(f"{contrast}, 1,000 groups of 10 against 100, 999 resamples",
                      _groups(contrast, 1_000), _groups(contrast, 100))
    yield _growth("anova, 1,000 times of 40 subjects against 100", _times(1_000), _times(100))
    yield _refusal()
