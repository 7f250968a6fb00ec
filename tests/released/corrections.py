"""The wrong results of the releases, each with the rule that replaces it. See docs/upgrading.md.

Each correction rewrites what is expected of a program that has its case.
"""

from __future__ import annotations

Figures = dict[tuple[str, str], list[str]]


def small_screens_use_permutation(expected: Figures) -> None:
    """The estimates stay, and method="wild" gives all figures of the release's default."""
    stay = ("names", "class", "response", "contrast", "estimate", "std_error", "level", "seed")
    for name in [name for case, name in expected if case == "many-default"]:
        expected["many-wild", name] = expected["many-default", name]
        if name.rpartition(".")[2] not in stay:
            del expected["many-default", name]
    expected["many-default", "summary.method"] = ["permutation"]
    for function, default in (("compare_many", "None"), ("rank_compare_many", "NULL")):
        if (function, "default.method") in expected:
            expected[function, "default.method"] = [default]


def limits_are_attainable(expected: Figures) -> None:
    """Two groups' effects differ by at most 1/2."""
    for key in (("one-overlap", "table.conf_high"), ("separated", "table.conf_high")):
        if key in expected:
            expected[key] = [str(min(float(limit), 0.5)) for limit in expected[key]]


def effects_without_variance_have_width(expected: Figures) -> None:
    """Separated groups of 5 have the effects 1/4 and 3/4, the ends of their range.

    Each interval reaches inward by the share of dissenters that 5 subjects miss 1 time in 40.
    """
    reach = (1 - 0.025 ** (1 / 5)) * (0.75 - 0.25)
    if ("separated-effects", "table.estimate") in expected:
        expected["separated-effects", "table.conf_low"] = ["0.25", str(0.75 - reach)]
        expected["separated-effects", "table.conf_high"] = [str(0.25 + reach), "0.75"]


def forget(expected: Figures, prefix: str, columns: tuple[str, ...]) -> None:
    """Drops these columns of every case that starts so. The core's tests hold their new values."""
    for case, name in list(expected):
        if case.startswith(prefix) and name.rpartition(".")[2] in columns:
            del expected[case, name]


def rows_are_tested_alone(expected: Figures) -> None:
    """Within subjects, a row's p_unadjusted no longer shuffles the levels of other rows."""
    forget(expected, "within-", ("p_unadjusted",))


def gaps_move_like_values(expected: Figures) -> None:
    """Estimates, standard errors and statistics stay, as do the global tests between subjects."""
    forget(expected, "within-gaps-", (
        "conf_low", "conf_high", "critical_value", "stretch", "p_adjusted", "p_global",
        "p_overall", "p_fdr", "p_text"))
    if ("gaps-anova", "table.p_permutation") in expected:
        expected["gaps-anova", "table.p_permutation"][1] = "0.25137431284358"  # the term "week"


OF_RELEASE = {
    "0.1.0": [small_screens_use_permutation, limits_are_attainable,
              effects_without_variance_have_width],
    "0.2.0": [rows_are_tested_alone, gaps_move_like_values],
}
