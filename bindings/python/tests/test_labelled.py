"""Labelled arguments are never taken by position against their labels."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from rankmctp import Model
from support import refusal


@pytest.fixture(scope="module")
def crossed():
    """Two factors with the same levels, so that swapping them raises no error."""
    data = pd.DataFrame([(drug, diet) for drug in (0, 1) for diet in (0, 1)] * 12,
                        columns=["drug", "diet"])
    noise = np.random.default_rng(1).normal(size=len(data))
    return rankmctp.fit(data.assign(y=noise + 2 * data["drug"]), "y", between=["drug", "diet"])


def test_a_list_of_series_keeps_its_labels(dental_fit):
    effects = dental_fit.effects("age").set_index("age")["estimate"]
    rows = [pd.Series({14: 1, 8: -1, 10: 0, 12: 0}), pd.Series({12: 1, 8: -1})]
    np.testing.assert_allclose(dental_fit.compare("age", rows, method="t").table["estimate"],
                               [effects[14] - effects[8], effects[12] - effects[8]])


@pytest.mark.parametrize("term", [["drug", "diet"], "drug:diet"])
@pytest.mark.parametrize("form", [lambda row: row, lambda row: row.to_frame().T,
                                  lambda row: {"drug": row}, lambda row: [row]])
def test_a_multiindex_is_read_by_the_names_of_its_levels(crossed, term, form):
    effects = crossed.effects().set_index(["drug", "diet"])["estimate"]
    row = pd.Series([1, -1], pd.MultiIndex.from_tuples([(0, 1), (0, 0)], names=["diet", "drug"]))
    estimate = crossed.compare(term, form(row), method="t").table["estimate"].item()
    assert estimate == pytest.approx(effects[1, 0] - effects[0, 0])


def test_labelled_sizes_go_to_the_pilots_groups(dental_fit, crossed):
    def planned(sizes, pilot=dental_fit, term="sex"):
        return rankmctp.sample_size(pilot, term, sizes=sizes, method="t", runs=50,
                                    pilot_draws=0).sizes

    by_label = {"Male": 2, "Female": 1}
    assert planned(by_label) == planned(pd.Series(by_label)) == planned([1, 2])
    assert planned(pd.Series([2, 1])) == planned([2, 1]) != planned([1, 2])
    with refusal("`sizes`", "Female"):
        planned({"Male": 2, "Girl": 1})
    assert planned(pd.Series([2, 1], [0, 1])) == planned([2, 1])
    for labels in (["M", "F"], [1, 0], range(1, 3)):
        with refusal("`sizes`", "Female", str(list(labels))):
            planned(pd.Series([2, 1], labels))
    index = pd.MultiIndex.from_product([[0, 1]] * 2, names=["diet", "drug"])
    cells = pd.Series([1, 2, 3, 4], index)
    assert planned(cells, crossed, "drug") == planned([1, 3, 2, 4], crossed, "drug")


def test_counted_scores_are_shares_from_low_to_high():
    scores = pd.Series([0] * 5 + [1] * 10 + [2] * 25 + [10] * 60)
    grades = scores.astype(pd.CategoricalDtype([10, 2, 1, 0], ordered=True))
    for counted in scores, scores.astype(str):
        assert Model([9, 9], shares=counted.value_counts()).shares == [5, 10, 25, 60]
    assert Model([9, 9], shares=grades.value_counts(ascending=True)).shares == [60, 25, 10, 5]
    with refusal("`shares`", "order is not known"):
        Model([9, 9], shares=pd.Series(["mild", "none", "mild"]).value_counts())


def test_a_models_arguments_list_the_groups_alike():
    sizes = pd.Series({"treated": 16, "control": 11})
    shift = pd.Series({"control": 0, "treated": 1})
    with refusal("`sizes` and `shift`", "different orders"):
        Model(sizes, shift=shift)
    assert Model(sizes[shift.index], shift=shift).sizes == [11, 16]
