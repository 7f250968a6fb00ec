# Builds every system's packages on Linux, then installs and tests them on those systems.
name: Packages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 45
    steps:
      - run: >-
          apt-get update && apt-get install -y --no-install-recommends
          bzip2 ca-certificates curl git libicu72 make
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: make dist-all
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: dist-all
          if-no-files-found: error

  test:
    name: test (${{ matrix.system }})
    needs: build
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: windows-x86_64, runner: windows-2022, wheel: win_amd64 }
          - { system: macos-arm64, runner: macos-15, wheel: macosx_12_0_arm64 }
          - { system: linux-aarch64, runner: ubuntu-24.04-arm, wheel: manylinux_2_27_aarch64 }
          - { system: linux-x86_64, runner: ubuntu-24.04, wheel: manylinux_2_27_x86_64 }
    env:
      SYSTEM: ${{ matrix.system }}
      WHEEL_TAG: ${{ matrix.wheel }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v7
        with:
          name: packages
          path: dist-all
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - uses: r-lib/actions/setup-r-dependencies@v2
        with:
          working-directory: bindings/r

      - name: Unpack the C package
        run: |
          cmake -E tar xf dist-all/rankmctp-c-*-"$SYSTEM".*
          mv rankmctp-c-* c-package
          echo "$GITHUB_WORKSPACE/c-package/bin" >>"$GITHUB_PATH"

      - name: C tests
        if: ${{ !cancelled() }}
        run: |
          case $SYSTEM in
          linux-*) make -C tests/c NATIVE=../../c-package/lib; exit ;;
          windows-*) export CC=gcc ;;
          esac
          tests/platforms/build-c-tests.sh "${SYSTEM%-*}" "$PWD/c-package" c-tests.exe
          ./c-tests.exe
          RANKMCTP_ISA=baseline ./c-tests.exe

      - name: C and C++ examples, by CMake and the system's own compiler
        if: ${{ !cancelled() }}
        run: |
          for language in c cpp; do
            cmake -S "examples/$language" -B "build/$language" -DCMAKE_PREFIX_PATH="$PWD/c-package"
            cmake --build "build/$language" --config Release
            program=$(find "build/$language" -type f \( -name dental -o -name dental.exe \))
            "$program" examples/data/dental.csv | grep 'Male - Female'
          done

      # Without src on the path, the tests import the installed wheel.
      - name: Python tests
        if: ${{ !cancelled() }}
        run: |
          wheel=$(ls dist-all/*-"$WHEEL_TAG".whl)
          python -m pip install "${wheel}[test]"
          cd bindings/python
          python -m pytest -q -o pythonpath=tests tests

      - name: Python tests of Windows hosts
        if: ${{ !cancelled() && runner.os == 'Windows' }}
        run: python -m pytest -q --noconftest tests/platforms/windows/test_python_hosts.py

      - name: R tests
        if: ${{ !cancelled() }}
        shell: Rscript {0}
        run: |
          tarball <- Sys.glob(paste0("dist-all/rankmctp_*_", Sys.getenv("SYSTEM"), ".tar.gz"))
          install.packages(tarball, repos = NULL, type = "source")
          testthat::test_dir("bindings/r/tests/testthat", reporter = "check",
                             package = "rankmctp", load_package = "installed")
