"""Populations that the paper's study leaves out, and the families that are tested on them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import NormalDist
from typing import Any

import rankmctp

FAMILIES: dict[str, dict[str, Any]] = {
    "groups": {"term": "group"},
    "groups against the rest": {"term": "group", "contrast": "average"},
    "groups against the first": {"term": "group", "contrast": "dunnett"},
    "groups above the first": {"term": "group", "contrast": "dunnett", "alternative": "greater"},
    "groups at each time": {"term": "group", "by": "time"},
    "groups against the first at each time": {"term": "group", "contrast": "dunnett", "by": "time"},
    "cells": {"term": ["group", "time"]},
    "times": {"term": "time"},
    "times above the first": {"term": "time", "contrast": "dunnett", "alternative": "greater"},
    "times in each group": {"term": "time", "by": "group"},
    "interaction": {"term": ["group", "time"], "interaction": True},
}


@dataclass(frozen=True)
class Case:
    """A population in which some null hypothesis of each family is true."""

    data: str
    families: Sequence[str] = ("groups",)
    shares: Sequence[int] = (1, 1, 1)  # each group's size over the smallest one's
    times: int = 1
    options: dict[str, Any] = field(default_factory=dict)
    exchangeable: bool = True  # whether the labels that permutation shuffles are

    def model(self, size: int) -> rankmctp.Model:
        return rankmctp.Model([size * share for share in self.shares], self.times,
                              subject_scale=float(self.times > 1), **self.options)


def _binary(chance: float, times: int = 1) -> dict[str, Any]:
    """The model cuts at 0, and a subject's own level adds 1 to the variance."""
    latent = NormalDist(0, 2**0.5 if times > 1 else 1)
    return {"distribution": "ordinal", "categories": 2, "shift": latent.inv_cdf(chance)}


def _growth(groups: int, times: int, step: float) -> dict[str, Any]:
    """Every group gains `step` standard deviations at each time."""
    return {"shift": [[step * 2**0.5 * time for time in range(times)]] * groups}


_REPEATED = ("groups", "groups at each time", "cells", "times", "times in each group",
             "interaction")
_MAIN = ("groups", "groups at each time", "times")
_WITH_REST = ("groups", "groups against the rest")

# Ranks ignore a common increasing transformation, so under the null hypothesis skewed and
# heavy-tailed data differ from normal data only where the groups' spreads differ.
HARDER = [
    Case("2 groups", shares=(1, 1)),
    Case("3 groups", ("groups", "groups against the first", "groups above the first")),
    Case("6 groups", _WITH_REST, (1,) * 6),
    Case("12 groups", _WITH_REST, (1,) * 12),
    Case("sizes 1:2:3", shares=(1, 2, 3)),
    Case("SDs 1:2:3", options={"scale": [1, 2, 3]}, exchangeable=False),
    Case("SDs 1:4:4", ("groups against the first",), options={"scale": [1, 4, 4]},
         exchangeable=False),
    Case("sizes 1:2:3, SDs 1:2:3", shares=(1, 2, 3), options={"scale": [1, 2, 3]},
         exchangeable=False),
    Case("sizes 1:2:3, SDs 3:2:1", ("groups", "groups above the first"), (1, 2, 3),
         options={"scale": [3, 2, 1]}, exchangeable=False),
    Case("Cauchy, sizes 1:2:3, scales 3:2:1", shares=(1, 2, 3),
         options={"scale": [3, 2, 1], "distribution": "cauchy"}, exchangeable=False),
    Case("5 scores", options={"distribution": "ordinal"}),
    Case("binary, 10% events, 6 groups", _WITH_REST, (1,) * 6, options=_binary(0.1)),
    Case("3 x 3", (*_REPEATED, "times above the first"), times=3),
    Case("2 x 4, AR(0.8)", ("times",), (1, 1), 4, {"covariance": "ar", "correlation": 0.8},
         exchangeable=False),
    Case("3 x 3, 5 scores", _MAIN, times=3, options={"distribution": "ordinal"}),
    Case("3 x 3, 20% missing", _REPEATED, times=3, options={"missing": 0.2}),
    Case("3 x 3, binary", _MAIN, times=3, options=_binary(0.5, 3)),
    Case("3 x 3, binary, 10% events", _REPEATED, times=3, options=_binary(0.1, 3)),
]

GROWTH = [
    Case("2 x 5, steps of 1 SD", ("groups at each time",), (1, 1), 5, _growth(2, 5, 1)),
    Case("2 x 5, steps of 3 SD", ("groups", "groups at each time"), (1, 1), 5, _growth(2, 5, 3)),
    Case("4 x 5, steps of 3 SD", ("groups against the first at each time",), (1,) * 4, 5,
         _growth(4, 5, 3)),
]

PARTIAL = [
    Case("3 groups, the last shifted by 1 SD", options={"shift": [0, 0, 1]}, exchangeable=False),
    Case("4 groups, the last shifted by 3 SD", shares=(1,) * 4, options={"shift": [0, 0, 0, 3]},
         exchangeable=False),
    Case("4 groups, two shifted by 3 SD", shares=(1,) * 4, options={"shift": [0, 0, 3, 3]},
         exchangeable=False),
    Case("2 x 3, apart at the last time", ("groups at each time", "times in each group"), (1, 1), 3,
         {"shift": [[0, 0, 0], [0, 0, 3]]}, exchangeable=False),
    Case("1 x 4, the last time shifted", ("times",), (1,), 4, {"shift": [0, 0, 0, 3]},
         exchangeable=False),
]

# The global tests are of whole terms.
GLOBAL = [
    Case("2 groups", shares=(1, 1)),
    Case("3 groups"),
    Case("sizes 1:2:3, SDs 3:2:1", shares=(1, 2, 3), options={"scale": [3, 2, 1]},
         exchangeable=False),
    Case("1 x 2", ("times",), (1,), 2),
    Case("2 x 4", ("groups", "times", "interaction"), (1, 1), 4),
]
