"""A list of completed tables is read as the stacked table, and pooled by Rubin's rules."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_split_plot, refusal, split_plot

pytestmark = allow_warnings


@pytest.fixture(scope="module")
def tables():
    data = split_plot([15, 17], 2, shift=0.4)
    random = np.random.default_rng(1)
    was_missing = (data["time"] == 1) & (data["id"] % 4 == 0)
    return [data.assign(y=data["y"].mask(was_missing, random.normal(size=len(data))))
            for _ in range(4)]


def chances(data, **roles):
    return fit_split_plot(data, **roles).superiority("group", by="time", method="t").table


def test_pooling_equals_rubins_rules_on_single_calls(tables):
    singles = [chances(table) for table in tables]
    estimates, errors = (np.array([single[name] for single in singles])
                         for name in ("estimate", "std_error"))
    pooled = fit_split_plot(tables).superiority("group", by="time")
    assert pooled.summary["method"] == "t"
    np.testing.assert_allclose(pooled.table["estimate"], estimates.mean(axis=0), rtol=1e-12)
    np.testing.assert_allclose(pooled.table["std_error"] ** 2, (errors ** 2).mean(axis=0)
                               + (1 + 1 / 4) * estimates.var(axis=0, ddof=1), rtol=1e-12)


def test_every_form_of_the_list_equals_the_stacked_table(tables):
    numbered = [table.assign(set=number) for number, table in enumerate(tables, 1)]
    expected = chances(pd.concat(numbered), imputation="set")
    shuffled = [tables[0], *(table.iloc[::-1, ::-1] for table in tables[1:])]
    for data in (tables, tuple(tables), shuffled, [table.to_dict("list") for table in tables],
                 [table.set_index("id") for table in tables],
                 [table.to_records(index=False) for table in tables]):
        pd.testing.assert_frame_equal(chances(data), expected)
    pd.testing.assert_frame_equal(chances(tables, imputation="set"), expected)
    pd.testing.assert_frame_equal(chances(numbered, imputation="set"), expected)


def test_an_ordered_response_keeps_its_order(tables):
    grades = [table.assign(y=pd.cut(table["y"], [-9, 0, 1, 9], labels=["low", "mid", "high"]))
              for table in tables]
    codes = [table.assign(y=table["y"].cat.codes) for table in grades]
    pd.testing.assert_frame_equal(chances(grades), chances(codes))
    grades[2]["y"] = grades[2]["y"].cat.reorder_categories(["high", "mid", "low"])
    with refusal('"y"', "other categories in data[2]"):
        chances(grades)


def test_tables_that_do_not_match_are_refused(tables):
    first, second = tables[:2]
    with refusal('"y"', "data[1] has none"):
        chances([first, second.drop(columns="y")])
    with refusal('"id"', "63 rows", "64"):
        chances([first, {**second.to_dict("list"), "id": second["id"][1:].tolist()}])
    with refusal("data[2] has no rows"):
        chances([first, second, first[:0]])
    with refusal("7"):
        chances([first, second.query("id != 7")])


def test_other_lists_are_no_imputations(tables):
    for data in ([], tables[0].to_dict("records"), [[1, 2], [3, 4]]):
        with refusal("`data` must be", error=TypeError):
            chances(data)
    with refusal("`data` must be", error=TypeError):
        rankmctp.compare_many(tables, responses="y", between="group")
