"""Results in notebooks and manuscripts, as pandoc reads them back."""

import json
import shutil
import string
import subprocess

import pytest

import rankmctp
from support import ROLES, allow_warnings, fit_dental, fit_split_plot, split_plot

pytestmark = allow_warnings
needs_pandoc = pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")

LABELS = ["a_b & 5% <x>", "*b* $x^2$ \\alpha", "[1](u) |#{}~ @me", "-- 'q' \"r\" `s`... :x:"]


def pandoc(source, reader, writer):
    command = ["pandoc", "-f", reader, "-t", writer, "-o", "-"]
    return subprocess.run(command, input=source, capture_output=True, check=True).stdout


def words(node):
    """The text of a part of pandoc's tree. A formula, a link or raw code is not text."""
    if isinstance(node, list):
        return "".join(map(words, node))
    if not isinstance(node, dict):
        return ""
    assert node["t"] not in ("Math", "RawInline", "RawBlock", "Link", "Cite", "Code", "Emph",
                             "Quoted", "Subscript", "Superscript")
    plain = {"Str": node.get("c"), "Space": " ", "SoftBreak": " ", "LineBreak": " "}
    return plain[node["t"]] if node["t"] in plain else words(node.get("c"))


def blocks(node):
    for block in node:
        yield from blocks(block["c"][1]) if block["t"] == "Div" else [block]


def read_back(source, reader):
    """The title, the table's rows with the headings first, and the footer."""
    title, table, footer = blocks(json.loads(pandoc(source, reader, "json"))["blocks"])
    _, _, _, head, [body], _ = table["c"]
    rows = [[words(cell[4]) for cell in row[1]] for row in head[1] + body[3]]
    return words(title), rows, words(footer).strip()


def through_markdown(writer):
    return lambda result: read_back(
        pandoc(result._repr_markdown_().encode(), "markdown", writer), writer)


def through_latex(result):
    """Older pandocs drop these four commands of LaTeX's own, so they travel as other letters."""
    source, stand_ins = result._repr_latex_(), "\u2460\u2461\u2462\u2463"
    for name, stand_in in zip(("quotedbl", "quotesingle", "asciigrave", "bar"), stand_ins):
        source = source.replace(f"\\text{name}{{}}", stand_in)
    letters = str.maketrans(stand_ins, "\"'`|")
    title, rows, footer = read_back(source.encode(), "latex")
    rows = [[cell.translate(letters) for cell in row] for row in rows]
    return title.translate(letters), rows, footer.translate(letters)


# Notebooks take HTML, nbconvert LaTeX, and Quarto Markdown for every format.
ROUTES = {
    "html": lambda result: read_back(result._repr_html_().encode(), "html"),
    "latex": through_latex,
    "markdown": lambda result: read_back(result._repr_markdown_().encode(),
                                         "markdown+tex_math_single_backslash+emoji"),
    "markdown to word": through_markdown("docx"),
    "markdown to html": through_markdown("html"),
}


@pytest.fixture(scope="module")
def awkward():
    data = rankmctp.example_data().rename(columns={"distance": "mm_<y> 1%", "age": "R&D_age"})
    data["R&D_age"] = [LABELS[(age - 8) // 2] for age in data["R&D_age"]]
    return fit_dental(data, "mm_<y> 1%", within="R&D_age", levels={"R&D_age": LABELS})


def assert_intact(shown, result):
    title, rows, footer = shown
    printed = result.text.strip().split("\n\n")
    table = result.formatted()
    assert rows == [list(table.columns), *table.to_numpy().tolist()]
    assert (title, footer.split()) == (printed[0], printed[-1].split())


@needs_pandoc
@pytest.mark.parametrize("route", ROUTES.values(), ids=ROUTES)
def test_labels_p_values_and_footer_stay_intact(awkward, route):
    result = awkward.compare("R&D_age", "dunnett", by="sex")
    shown = route(result)
    assert_intact(shown, result)
    cells = [cell for row in shown[1] for cell in row]
    assert "<0.001" in cells and all(f"{label} - {LABELS[0]}" in cells for label in LABELS[1:])
    assert "mm_<y> 1%" in shown[0] and "95%" in shown[2]


@needs_pandoc
@pytest.mark.parametrize("route", ["html", "latex", "markdown to word"])
def test_any_punctuation_can_start_a_row(route):
    labels = [f"{letter}a{letter}" for letter in string.punctuation]
    data = split_plot([3] * len(labels), 1)
    data["group"] = [labels[group] for group in data["group"]]
    effects = rankmctp.fit(data, "y", between="group").effects()
    assert {row[0] for row in ROUTES[route](effects)[1][1:]} == set(labels)


@needs_pandoc
@pytest.mark.parametrize("analyse", [
    lambda fit: fit, lambda fit: fit.anova(), lambda fit: fit.effects(), lambda fit: fit.describe(),
    lambda fit: fit.superiority("sex", by="R&D_age"), lambda fit: fit.shifts("sex").formatted(),
    lambda fit: rankmctp.simulate(fit, "sex", runs=20)])
def test_every_kind_of_result_reaches_word(awkward, analyse):
    result = analyse(awkward)
    assert_intact(ROUTES["markdown to word"](result), result)


def test_control_characters_end_no_row(dental):
    dental["sex"] = dental["sex"].replace({"Male": "two\nlines\x1b"})
    result = fit_dental(dental).compare("sex")
    for text in (result._repr_html_(), result._repr_latex_(), result._repr_markdown_(),
                 repr(result.formatted())):
        assert "two\n" not in text and "\x1b" not in text and "x1b" in text


def test_formatted_table_holds_the_figures(dental_fit):
    result = dental_fit.compare("age", by="sex")
    lines = [" ".join(row) for row in result.formatted().to_numpy().tolist()]
    assert len(lines) == len(result.table) and "note" not in result.formatted()
    for line, row in zip(lines, result.table.itertuples()):
        p_text = "<0.001" if row.p_adjusted < 0.001 else f"{row.p_adjusted:.3f}"
        for text in (row.sex, row.contrast, f"{row.estimate:.3f}", f"{row.conf_high:.3f}", p_text):
            assert text in line
    assert repr(result.formatted()).endswith(result.text.split("\n\n")[-1].strip())


def test_long_result_shows_its_first_rows_but_formats_all():
    result = fit_split_plot(split_plot([5] * 4, 5)).compare(["group", "time"], resamples=99)
    assert len(result.formatted()) == 190
    assert result._repr_html_().count("<tr>") == 101 and "90 more rows" in result._repr_html_()


def test_pairs(dental_fit):
    result = dental_fit.compare("age", by="sex")
    pairs, table = result.pairs(), result.table
    assert list(pairs) == ["sex", "group1", "group2", "estimate", "p_adjusted", "stars"]
    assert (pairs["group2"] + " - " + pairs["group1"]).tolist() == table["contrast"].tolist()
    assert pairs[["sex", "estimate", "p_adjusted"]].equals(table[["sex", "estimate", "p_adjusted"]])
    assert ((pairs["stars"] == "ns") == (table["p_adjusted"] > 0.05)).all()
    with pytest.raises(rankmctp.InputError, match="two levels"):
        dental_fit.compare("age", "ave").pairs()


def test_screen_shows_its_strongest_findings(dental):
    many = rankmctp.compare_many(dental.assign(noise=split_plot([27], 4)["y"]), "age",
                                 responses=["noise", "distance"], **ROLES)
    assert many._repr_html_().index("<td style=\"text-align:left;white-space:pre\">distance") < (
        many._repr_html_().index(">noise"))
