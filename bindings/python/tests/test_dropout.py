"""Events and shares of those who left, in the forms that pandas gives them."""

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import allow_warnings, fit_split_plot, refusal, split_plot

pytestmark = allow_warnings

DATA = split_plot([20, 24], 3, shift=0.3)
# The time of the first visit that a subject missed, or NaN.
DIED = DATA["id"].mod(7).where(lambda rest: rest.isin([1, 2])).astype(float)
GONE = DATA["time"] >= DIED
LEFT = DATA.assign(y=DATA["y"].mask(GONE))


def statistics(data, **roles):
    result = fit_split_plot(data, **roles).compare("group", by="time", method="t")
    return result.table[["estimate", "std_error"]].to_numpy()


def as_duration(times):
    return pd.to_timedelta(times.map({day: f"{day} days" for day in range(3)}))


def as_word(times):
    return times.map({0: "week 0", 1: "week 4", 2: "week 12"})


FORMS = {
    "floats": lambda times: times, "nullable": lambda times: times.astype("Int64"),
    "short floats": lambda times: (times / 10).astype(np.float32),
    "objects": lambda times: times.astype(object).where(times.notna(), None),
    "words": as_word, "durations": as_duration,
    "dates": lambda times: pd.Timestamp("2024-01-01") + as_duration(times),
    "categories": lambda times: pd.Categorical(as_word(times), ["week 0", "week 4", "week 12"]),
    "numbered categories": lambda times: pd.Categorical(times)}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_an_event_at_a_visit_equals_recoding_by_hand(form):
    recoded = DATA.assign(y=DATA["y"].mask(GONE, DIED - 100))
    data = LEFT.assign(time=form(DATA["time"]), died=form(DIED))
    np.testing.assert_allclose(statistics(data, events="died", better="higher"),
                               statistics(recoded), atol=1e-12)


@pytest.mark.parametrize("dtype", [bool, "boolean", object, "category"])
def test_a_flag_is_the_event_of_a_single_visit(dtype):
    flags = GONE.astype(dtype)
    if dtype is not bool:
        flags = flags.mask(~GONE & (DATA["id"] % 2 == 0))
    data = LEFT.assign(died=flags, recoded=LEFT["y"].fillna(99)).query("time == 2")
    fits = (rankmctp.fit(data, "y", between="group", events="died", better="lower"),
            rankmctp.fit(data, "recoded", between="group"))
    assert len({fit.effects()["estimate"][0] for fit in fits}) == 1


@pytest.mark.parametrize("nothing", [None, np.nan, pd.NaT])
def test_an_event_that_nobody_had_changes_nothing(nothing):
    np.testing.assert_array_equal(
        statistics(DATA.assign(died=nothing), events="died", better="higher"), statistics(DATA))


def test_worst_shares_go_by_their_labels():
    def tipped(shares):
        return statistics(LEFT, missing="at_random", better="higher", worst_share=shares)

    expected = tipped([0, 0.6])
    for shares in ({1: 0.6}, {"1": 0.6, "0": 0}, pd.Series([0.6, 0], [1, 0]), pd.Series([0, 0.6]),
                   np.array([0, 0.6])):
        np.testing.assert_array_equal(tipped(shares), expected)
    np.testing.assert_array_equal(tipped(0.6), tipped((0.6, 0.6)))
    assert len({tipped(shares)[2, 0] for shares in (0, 0.6, [0, 0.6], [0.6, 0])}) == 4
    with refusal('"2"'):
        tipped({2: 0.5})
    for shares in ("0.3", [], {}, {1: None}, [[0.1, 0.2]], {0.1, 0.2}, True):
        with refusal("`worst_share`", error=TypeError):
            tipped(shares)


def test_a_group_of_two_factors_is_a_tuple_in_their_order_or_by_name():
    def tipped(shares):
        fit = rankmctp.fit(LEFT.assign(half=LEFT["id"] % 2), "y", subject="id", within="time",
                           between=["group", "half"], missing="at_random", better="higher",
                           worst_share=shares)
        return fit.effects()["estimate"].tolist()

    by_name = pd.Series([1.0], pd.MultiIndex.from_tuples([(1, 0)], names=["half", "group"]))
    assert tipped({(0, 1): 1}) == tipped(by_name) == tipped([0, 1, 0, 0]) != tipped([0, 0, 1, 0])
