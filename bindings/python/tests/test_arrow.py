"""Arrow tables, and pandas columns that Arrow backs. dev/test-frames.sh installs pyarrow."""

import datetime
import decimal

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import GRADES, ROLES, VISITS, assert_same, fit_dental, graded, refusal, visits

pa = pytest.importorskip("pyarrow", reason="needs pyarrow: run `make test-frames`")

CONTAINERS = {
    "table": lambda table: table,
    "chunks": lambda table: pa.concat_tables([table[:5], table[5:5], table[5:]]),
    "batch": lambda table: table.combine_chunks().to_batches()[0],
    "dict": lambda table: dict(zip(table.column_names, table.columns)),
    "pandas": lambda table: table.to_pandas(types_mapper=pd.ArrowDtype),
    "pandas index": lambda table: table.to_pandas(types_mapper=pd.ArrowDtype).set_index("age"),
}
each_container = pytest.mark.parametrize("contain", CONTAINERS.values(), ids=CONTAINERS)


def table_of(dental, **columns):
    return pa.table({**{name: dental[name].tolist() for name in dental}, **columns})


def ordered(values, levels, index_type="int8"):
    codes = [levels.index(value) if value in levels else None for value in values]
    return pa.DictionaryArray.from_arrays(pa.array(codes, index_type), levels, ordered=True)


@each_container
@pytest.mark.parametrize("index_type", ["int8", "uint32"])
def test_ordered_dictionary_as_a_factor(dental, dental_fit, contain, index_type):
    fit = fit_dental(contain(table_of(dental, age=ordered(visits(dental), VISITS, index_type))))
    assert fit.levels["age"] == VISITS
    assert_same(fit, dental_fit)
    assert fit.compare("age", "dunnett").table["contrast"][0] == "early - pre"


@each_container
def test_ordered_dictionary_as_a_response(dental, contain):
    codes, words = graded(dental)
    words[5] = None
    fit = fit_dental(contain(table_of(dental, distance=ordered(words, GRADES))))
    assert_same(fit, fit_dental(dental.assign(distance=codes).drop(5)))


def test_order_of_numbers_survives_a_feather_file(dental, tmp_path):
    dental["distance"] = pd.Categorical(graded(dental)[0], [3, 2, 1, 0], ordered=True)
    dental.to_feather(tmp_path / "dental.feather")
    read = pd.read_feather(tmp_path / "dental.feather", dtype_backend="pyarrow")
    assert_same(fit_dental(read), fit_dental(dental.assign(distance=dental["distance"].cat.codes)))


def test_chunks_whose_dictionaries_agree_keep_the_order(dental, dental_fit):
    values = visits(dental)
    chunks = [ordered(values[:1], ["pre", "post"]), ordered(values[1:], VISITS)]
    assert_same(fit_dental(table_of(dental, age=pa.chunked_array(chunks))), dental_fit)


def test_chunks_whose_dictionaries_disagree_give_no_order(dental):
    codes, words = graded(dental)
    chunks = [ordered(words[:50], GRADES), ordered(words[50:], GRADES[::-1])]
    table = table_of(dental, distance=pa.chunked_array(chunks))
    with refusal("distance", "order"):
        fit_dental(table)
    assert_same(fit_dental(table, levels={"distance": GRADES}),
                fit_dental(dental.assign(distance=codes)))


@each_container
def test_unordered_dictionary_does_not_take_the_order_of_the_rows(dental, dental_fit, contain):
    sex = pa.array(dental["sex"].tolist()).dictionary_encode()
    assert sex.dictionary.to_pylist() == ["Male", "Female"]
    assert fit_dental(contain(table_of(dental, sex=sex))).levels == dental_fit.levels


def test_null_and_repeated_entries_of_a_dictionary(dental):
    codes = graded(dental)[0]
    indices = np.where(codes == 0, np.arange(108) % 2, codes + 2)
    indices[5] = 2
    column = pa.DictionaryArray.from_arrays(
        indices, [GRADES[0], GRADES[0], None, *GRADES[1:]], ordered=True)
    assert_same(fit_dental(table_of(dental, distance=column)),
                fit_dental(dental.assign(distance=codes).drop(5)))


RESPONSES = {
    "float32": (float, pa.float32()), "uint8": (int, pa.uint8()),
    "huge int64": (lambda value: 2**62 + value, pa.int64()),
    "decimal": (lambda value: decimal.Decimal(value) / 10, pa.decimal128(5, 1)),
    "date": (datetime.date.fromordinal, pa.date32()),
    "nanoseconds": (lambda value: 2**60 + value, pa.timestamp("ns", "Europe/Berlin")),
    "duration": (int, pa.duration("ms")), "time": (int, pa.time32("s")),
    "fine time": (int, pa.time64("ns")),
    "text": (str, pa.string()), "large text": (str, pa.large_string()),
}


@pytest.mark.parametrize("container", ["chunks", "pandas"])
@pytest.mark.parametrize("convert, kind", RESPONSES.values(), ids=RESPONSES)
def test_response_types_with_a_null(dental, container, convert, kind):
    values = [convert(int(2 * value)) for value in dental["distance"]]
    values[5] = None
    data = CONTAINERS[container](table_of(dental, distance=pa.array(values, kind)))
    assert_same(fit_dental(data), fit_dental(dental.drop(5)))


@each_container
@pytest.mark.parametrize("encode", [lambda array: array, lambda array: array.dictionary_encode()])
def test_float32_levels(dental, contain, encode):
    doses = encode(pa.array((dental["age"] / 100).tolist(), pa.float32()))
    table = fit_dental(contain(table_of(dental, age=doses))).compare("age", "sequen").table
    assert table["contrast"].tolist() == ["0.1 - 0.08", "0.12 - 0.1", "0.14 - 0.12"]


@each_container
@pytest.mark.parametrize("blank", [float("nan"), None])
def test_missing_level_of_a_float_factor_is_treated_as_in_numpy(dental, contain, blank):
    ages = dental["age"].astype(float).tolist()
    ages[5] = blank
    with pytest.raises(rankmctp.InputError) as expected:
        fit_dental(dental.assign(age=np.array(ages, float)))
    with refusal(str(expected.value)):
        fit_dental(contain(table_of(dental, age=pa.array(ages, pa.float64()))))


def test_columns_without_a_role_are_not_read(dental, dental_fit):
    assert_same(fit_dental(table_of(dental, nested=[[{"a": 1}]] * 108)), dental_fit)


def test_nested_response_is_refused(dental):
    with refusal("distance", "one number or label"):
        fit_dental(table_of(dental, distance=[[1, 2]] * 108))


def test_two_columns_of_one_name_are_refused(dental):
    with refusal("distance"):
        fit_dental(table_of(dental).append_column("distance", pa.array(range(108))))


def test_many_responses(dental):
    powers = {f"y{power}": (dental["distance"] - 23) ** power for power in range(1, 21)}
    results = [rankmctp.compare_many(data, "sex", responses=list(powers), resamples=999, **ROLES)
               for data in (table_of(dental, **powers), dental.assign(**powers))]
    pd.testing.assert_frame_equal(results[0].table, results[1].table)
