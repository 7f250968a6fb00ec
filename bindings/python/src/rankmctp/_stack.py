"""Results of separate fits in one table."""

from __future__ import annotations

from collections.abc import Hashable, Mapping

from ._arguments import names, wrong_type
from ._comparison import Comparison
from ._frames import Factors
from ._tabulation import tabulate


def stack(results: Mapping[Hashable, Comparison]) -> Comparison:
    """Comparisons of separate fits, such as several endpoints, as one table and one forest plot.

    Every figure stays as it is: the results are not adjusted for each other, and the footer says
    so. It also keeps each result's notes and warnings. All must have the same kind of estimate, on
    the same scale and at the same level. To adjust over endpoints, use `compare_many`.

    Parameters
    ----------
    results
        The comparisons by name. The names make the table's first column, `result`.

    Examples
    --------
    >>> early, late = (dental_fit.superiority("sex", at={"age": age}) for age in (8, 14))
    >>> rankmctp.stack({"Early": early, "Late": late}).table["result"].tolist()
    ['Early', 'Late']
    """
    if not isinstance(results, Mapping):
        raise wrong_type("results", 'a dict of comparisons by name, as {"Pain": pain}', results)
    factors: Factors = {}
    for key, result in results.items():
        if not isinstance(result, Comparison):
            raise wrong_type(f"results[{key!r}]", "a comparison, as `superiority` gives", result)
        for name, factor in result._factors().items():
            known = factors.get(name, factor)
            factors[name] = known._replace(levels=known.levels | factor.levels)
    outputs = [result._output for result in results.values()]
    return Comparison(tabulate("mctp_stack", outputs, names=names("results", list(results))),
                      factors.copy)
