#!/bin/sh
# Runs the tests of tables with real Polars and Arrow, and with the oldest and the newest pandas
# that pyproject.toml claims. Debian has none of these, so micromamba takes them from conda-forge.
# The environments stay in artifacts/tools; remove one to get newer packages.
set -eu
cd "$(dirname "$0")/.."
tools=$(cd ../.. && pwd)/artifacts/tools

if ! command -v micromamba >/dev/null; then
    echo "These tests need micromamba: https://mamba.readthedocs.io" >&2
    exit 1
fi

# Arguments: the environment's name, the modules that no test may skip for, and the packages.
test_with() {
    prefix=$tools/$1
    modules=$2
    shift 2
    if [ "$(cat "$prefix/packages.txt" 2>/dev/null)" != "$*" ]; then
        rm -rf "$prefix"
        micromamba create --quiet --yes --prefix "$prefix" --override-channels \
            --channel conda-forge "$@" pytest hypothesis
        echo "$*" >"$prefix/packages.txt"
    fi
    "$prefix/bin/python" -c "import $modules
print(*(f'{module.__name__} {module.__version__}' for module in ($modules)), sep=', ')"
    "$prefix/bin/python" -m pytest -q -rs -p no:cacheprovider \
        -W error::DeprecationWarning:rankmctp -W error::FutureWarning:rankmctp \
        tests/test_arrow.py tests/test_polars.py tests/test_column_types.py tests/test_labels.py \
        tests/test_table_structure.py tests/test_result_frame.py tests/test_stored.py \
        tests/test_weights.py
}

test_with pandas-oldest "numpy, pandas, polars" python=3.9 numpy=1.23 pandas=1.5 polars
test_with pandas-newest "numpy, pandas, polars, pyarrow" "python>=3.13" "pandas>=3" polars pyarrow
