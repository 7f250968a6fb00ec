"""Limits, notes and sentences claim no more than the data can give."""

import numpy as np

import rankmctp
from support import (ROLES, allow_warnings, fit_groups, fit_split_plot, reference_table,
                     split_plot)

pytestmark = allow_warnings


def test_limits_are_attainable_and_in_order():
    data = reference_table("cases/separated.csv")
    overlap, apart = (rankmctp.fit(data, name, between="arm")
                      for name in ("one_overlap", "separated"))
    assert overlap.compare().table["conf_high"].item() == 0.5
    effects = apart.effects()
    assert (effects["conf_low"] < effects["conf_high"]).all() and effects["note"].all()
    low = overlap.compare(alternative="greater", level=0.01, transform="none").table
    assert (low["conf_low"] <= low["conf_high"]).all()


def test_ratio_whose_interval_and_test_disagree_has_a_note():
    random, disagreeing = np.random.default_rng(0), []
    for _ in range(400):
        fit = fit_groups(*random.normal([[0], [1], [1]], size=(3, 8)))
        for row in fit.ratios(resamples=999).table.itertuples():
            if (row.conf_low > 1 or row.conf_high < 1) != (row.p_adjusted <= 0.05):
                disagreeing.append(row.note)
    assert disagreeing and all(disagreeing)


def test_sentence_does_not_credit_the_bootstrap_without_variance():
    result = fit_groups([0] * 10, [1] * 10).compare()
    assert "variance" in result.methods


def test_exact_p_value_that_was_attained_prints_as_it_is():
    result = fit_split_plot(split_plot([5], 3, shift=2)).compare("time")
    assert result.exact and result.table["p_adjusted"].min() == 0.0625
    assert "0.0625" in result.text and "<0.0625" not in result.text
    assert "too narrow" not in result.text


def test_methods_sentence_of_a_wide_table_names_no_columns_as_the_response(dental):
    wide = dental.pivot(index=["subject", "sex"], columns="age", values="distance")
    fit = rankmctp.fit(wide, [8, 10, 12, 14], **ROLES)
    sentence = fit.compare("age", "dunnett", control=10).methods
    assert "on 8, 10, 12, 14" not in sentence and "10" in sentence and "sex" in sentence


def test_every_analysis_has_a_sentence(dental_fit):
    model = rankmctp.Model([1, 1], superiority=0.8)
    for result in (dental_fit.anova(resamples=99), dental_fit.superiority("sex"),
                   dental_fit.shifts("sex"), rankmctp.sample_size(model, "group", runs=50)):
        assert "rankmctp" in result.methods


def test_citation_names_its_source():
    for style in ("text", "bibtex"):
        assert "10.1016/j.jmva.2018.12.005" in rankmctp.citation(style)
