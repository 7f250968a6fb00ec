"""Runs the code of the README and the manual, and checks their links and quoted output."""

import os
import re
import sys

import pytest

from pages import PAGES, ROOT, blocks, read, run, run_code


def pages_with(language):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, language)]


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_runs_and_prints_what_the_page_shows(page, tmp_path):
    printed = run_code(blocks(page, "python"), sys.executable, tmp_path)
    for shown in blocks(page, "output"):
        assert shown in printed


@pytest.mark.parametrize("page", pages_with("r"))
def test_r_runs_and_prints_what_the_page_shows(page, tmp_path):
    printed = run_code(blocks(page, "r"), "Rscript", tmp_path)
    for shown in blocks(page, "output"):
        assert shown in printed


def test_the_guides_calls_on_the_dental_data_run(tmp_path):
    questions = read("docs/guide.md").split("## Ask your question")[1]
    calls = re.findall(r"`(fit\.\w+\([^`]*\))`", questions)
    assert len(calls) > 5
    run_code([*blocks("docs/guide.md", "python"), *calls], sys.executable, tmp_path)


def test_what_a_newcomer_must_read_is_short():
    assert len((read("README.md") + read("docs/guide.md")).split()) < 2500


@pytest.mark.parametrize("language, compiler", [("c", ["cc", "-std=c99"]),
                                                ("cpp", ["c++", "-std=c++17"])])
def test_programs_build_and_run(language, compiler, tmp_path):
    native = os.environ["RANKMCTP_NATIVE_DIR"]
    programs = [program for page in PAGES for program in blocks(page, language)]
    assert programs
    for program in programs:
        (tmp_path / f"page.{language}").write_text(program, encoding="utf-8")
        run([*compiler, "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'include'}", f"page.{language}",
             f"-L{native}", "-lrankmctp", f"-Wl,-rpath,{native}", "-o", "page"], tmp_path)
        assert run(["./page"], tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                              for heading in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_stated_limits_are_the_engines():
    import rankmctp

    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8").split("## Memory")[0]
    stated = {name: int(figure.replace(",", ""))
              for name, figure in re.findall(r"^\| (\w+)[^|]*\| ([\d,]+) \|$", page, re.M)}
    assert stated == rankmctp.about()["limits"]
