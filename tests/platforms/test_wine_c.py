"""The Windows C package under Wine: the C tests, CMake, and the same results as on Linux."""

import os
import re
import struct
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from packages import FUNCTIONS, HERE, MINGW, ROOT, run
from wine import MENDS, run_in_wine, windows_path

# Each engine's flag in /proc/cpuinfo, and its registers as GetEnabledXStateFeatures numbers them.
ENGINE_NEEDS = {"baseline": ("sse2", 0), "avx2": ("avx2", 0x04), "avx512": ("avx512vl", 0xE4)}
COMPARISONS = ["compare", "ratios", "superiority", "compare_many", "simulate", "sample_size"]
METHODS = ["wild", "permutation", "t", "normal"]
SIMULATED_TESTS = ["anova", "anova_wild", "anova_permutation"]
COUNTED = re.compile(r"\.(p_adjusted|p_unadjusted|p_overall|p_wild|p_permutation)$")


@pytest.fixture(scope="module")
def ask_engine(windows, tmp_path_factory):
    """Returns the registers that Wine enables, and the engine's name or the loader's refusal."""
    program = tmp_path_factory.mktemp("engine") / "engine.exe"
    run(*MINGW, "-Wall", "-Wextra", "-Werror", f"-I{windows / 'include'}",
        HERE / "windows" / "print_engine.c", f"-L{windows / 'lib'}", "-lrankmctp", "-o", program)
    return lambda **variables: run_in_wine(program, libraries=[windows / "bin"],
                                           **variables).splitlines()


@pytest.fixture(scope="module")
def obstacles(ask_engine):
    """Why each engine cannot run, or None."""
    flags, enabled = Path("/proc/cpuinfo").read_text().split(), int(ask_engine()[0])
    return {name: f"this processor has no {name}" if flag not in flags
            else f"this Wine does not enable {name}" if registers & ~enabled else None
            for name, (flag, registers) in ENGINE_NEEDS.items()}


@pytest.fixture(scope="module", params=ENGINE_NEEDS)
def engine(request, obstacles):
    if obstacles[request.param]:
        pytest.skip(obstacles[request.param])
    return request.param


@pytest.fixture(scope="module")
def windows(unpacked):
    return unpacked("c", "windows-x86_64")


@pytest.fixture(scope="module")
def linux(unpacked):
    return unpacked("c", "linux-x86_64")


@pytest.fixture(scope="module")
def c_tests(windows, tmp_path_factory):
    """The program, and what was left out of it."""
    program = tmp_path_factory.mktemp("tests") / "tests.exe"
    return program, run(HERE / "build-c-tests.sh", "windows", windows, program, MENDS,
                        HERE / "windows" / "test_wine_mends.c", env={**os.environ, "CC": MINGW[0]})


def test_no_engine_is_started_that_would_end_the_host(ask_engine, obstacles):
    usable = [name for name, obstacle in obstacles.items() if not obstacle]
    assert ask_engine(RANKMCTP_ISA="")[1] == usable[-1]
    for name in obstacles.keys() - usable:
        assert f"cannot run. Set it to {usable[-1]}" in ask_engine(RANKMCTP_ISA=name)[1]


def test_the_portable_c_tests_pass(windows, c_tests, engine, capsys):
    program, left_out = c_tests
    printed = run_in_wine(program, libraries=[windows / "bin"], RANKMCTP_ISA=engine)
    assert re.search(r"^[1-9]\d* passed, 0 failed", printed, re.M)
    with capsys.disabled():
        print(f"\n{engine}:\n{left_out if engine == 'baseline' else ''}{printed}")


def test_stack_cookies_are_checked_when_an_exception_passes(tmp_path):
    run(*MINGW, "-Wall", "-Werror", f"-I{ROOT / 'tests/c'}", ROOT / "tests/c/harness.c",
        HERE / "windows/processes.c", HERE / "windows/test_stack_cookies.c",
        ROOT / "packaging/cross/windows/stack-cookies.c", "-o", tmp_path / "cookies.exe")
    assert "3 passed, 0 failed" in run_in_wine(tmp_path / "cookies.exe")


def test_cmake_builds_the_example_and_it_prints_as_on_linux(windows, linux, tmp_path):
    for system, prefix, compiler in (("Windows", windows, MINGW[0]), ("Linux", linux, "cc")):
        run("cmake", "-S", ROOT / "examples" / "c", "-B", tmp_path / system,
            f"-DCMAKE_SYSTEM_NAME={system}", f"-DCMAKE_C_COMPILER={compiler}",
            f"-DCMAKE_PREFIX_PATH={prefix}")
        run("cmake", "--build", tmp_path / system)
    data = ROOT / "examples" / "data" / "dental.csv"
    printed = run_in_wine(tmp_path / "Windows" / "dental.exe", windows_path(data),
                          libraries=[windows / "bin"])
    assert "Male - Female" in printed and printed == run(tmp_path / "Linux" / "dental", data)


@dataclass
class Call:
    function: str
    method: str
    setting: str
    status: str
    texts: list = field(default_factory=list, repr=False)
    numbers: list = field(default_factory=list, repr=False, compare=False)


def read_calls(printed):
    calls = []
    for line in printed.removesuffix("\n").split("\n"):
        place, _, value = line.partition("\t")
        if place == "call":
            calls.append(Call(*value.split()))
        elif place.startswith("number "):
            calls[-1].numbers.append((place, *struct.unpack(">d", bytes.fromhex(value))))
        else:
            calls[-1].texts.append(line)
    return calls


@pytest.fixture(scope="module")
def result_printers(windows, linux, tmp_path_factory):
    folder = tmp_path_factory.mktemp("printers")
    arguments = ["-std=gnu11", "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'tests/c'}",
                 f"-I{linux / 'include'}", HERE / "print_results.c", ROOT / "tests/c/studies.c",
                 "-DFUNCTIONS=" + "".join(f"EACH({name})" for name in sorted(FUNCTIONS))]
    run(*MINGW, *arguments, MENDS, f"-L{windows / 'lib'}", "-lrankmctp", "-o", folder / "print.exe")
    run("cc", *arguments, f"-L{linux / 'lib'}", f"-Wl,-rpath,{linux / 'lib'}", "-lrankmctp", "-lm",
        "-o", folder / "print")
    return folder


@pytest.fixture(scope="module")
def linux_calls(result_printers, engine):
    return read_calls(run(result_printers / "print", env={**os.environ, "RANKMCTP_ISA": engine}))


def test_the_comparison_covers_every_analysis_and_method(linux_calls):
    succeeded = [call for call in linux_calls if call.status == "0"]
    housekeeping = re.compile(r"_(abi_version|about|init|free)$")
    assert {call.function for call in succeeded} == {
        name for name in FUNCTIONS if not housekeeping.search(name)}

    wanted = {(function, method) for function in COMPARISONS for method in METHODS}
    wanted |= {(function, method) for function in ("anova", "anova_many", "shifts")
               for method in ("wild", "permutation")}
    wanted |= {("simulate", test) for test in SIMULATED_TESTS}
    wanted.remove(("ratios", "permutation"))  # refused, as shuffling makes every ratio 1
    assert wanted - {(call.function.removeprefix("mctp_"), call.method)
                     for call in succeeded} == set()

    assert {call.setting for call in linux_calls} == {
        call.setting for call in succeeded if call.method == "wild" and call.function in (
            "mctp_compare", "mctp_superiority", "mctp_anova")}
    # These settings simulate superiority and ratios.
    assert {"one_sided_slices", "enumerated"} <= {
        call.setting for call in succeeded if call.function == "mctp_simulate"}
    offered = set(re.findall(r'"(\w+)"', linux_calls[-1].texts[0])) - {"unknown"}
    assert offered == {*METHODS, *SIMULATED_TESTS}


def test_the_results_equal_those_of_linux(windows, result_printers, linux_calls, engine, capsys):
    windows_calls = read_calls(run_in_wine(result_printers / "print.exe",
                                           libraries=[windows / "bin"], RANKMCTP_ISA=engine))
    assert len(windows_calls) == len(linux_calls)
    differences = [0.0]
    for ours, theirs in zip(windows_calls, linux_calls):
        assert ours == theirs
        assert [place for place, _ in ours.numbers] == [place for place, _ in theirs.numbers]
        for (place, value), (_, expected) in zip(ours.numbers, theirs.numbers):
            if repr(value) != repr(expected):
                is_count = ours.method in ("wild", "permutation") and COUNTED.search(place)
                differences.append(abs(value - expected))
                assert not is_count and differences[-1] <= 1e-11, (ours, place, value, expected)
    with capsys.disabled():
        print(f"\n{engine}: {sum(call.status == '0' for call in linux_calls)} results with "
              f"{sum(len(call.numbers) for call in linux_calls)} numbers differ from Linux's by at "
              f"most {max(differences):.1e}")
