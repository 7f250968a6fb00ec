# make example  analyses the bundled data from C, Python and R
# make test     runs every test and linter; each test-* target below also runs alone
# make lint     runs the linters
# make dist     leaves the wheel, the R package and the C package in dist/
# make bench    prints the speed figures of the docs beside their baselines
# make study    reruns the simulation study
# make native   builds only the libraries, into artifacts/native
# make clean    removes all that was built
#
# Each installs what it lacks from Debian's packages, or says what to install.

# Debian's packages belong to the system Python, which need not be the first on PATH.
PYTHON ?= $(if $(wildcard /usr/bin/apt-get),/usr/bin/python3,python3)

export PYTHON
export RANKMCTP_NATIVE_DIR := $(CURDIR)/artifacts/native
export PYTHONPATH := $(CURDIR)/bindings/python/src$(if $(PYTHONPATH),:$(PYTHONPATH))
export R_LIBS := $(CURDIR)/artifacts/r-library$(if $(R_LIBS),:$(R_LIBS))
export DOTNET_NOLOGO := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1
export MSBUILDDISABLENODEREUSE := 1
export UseSharedCompilation := false

MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.NOTPARALLEL:

.PHONY: example
example: needs-example artifacts/examples/c r-package
	@printf '\n== C ==\n\n' && $(run_c)
	@printf '\n== Python ==\n\n' && $(run_python)
	@printf '\n== R ==\n\n' && $(run_r)

needs-%:
	@scripts/install-missing.sh $*

# ---- Building ------------------------------------------------------------------------------------

# Folders are listed too, so that removing a file counts as a change.
build_scripts := scripts/build-native.sh scripts/make-glibc-stubs.sh
loader_sources := $(shell find src/MctpNative/loader) include/rankmctp.h $(build_scripts)
engine_sources := $(shell find src -name loader -prune -o -print) Directory.Build.props $(build_scripts)
r_sources := $(addprefix bindings/r/,DESCRIPTION NAMESPACE LICENSE R data inst man src)
warnings := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror

.PHONY: native libraries r-package
native: needs-native libraries
libraries: artifacts/engines.stamp artifacts/loader.stamp
r-package: artifacts/r-package.stamp

artifacts/engines.stamp: $(engine_sources)
	scripts/build-native.sh --portable --engines-only
	@touch $@

artifacts/loader.stamp: $(loader_sources)
	scripts/build-native.sh --portable --loader-only
	@touch $@

artifacts/r-package.stamp: $(shell find -L $(r_sources)) artifacts/engines.stamp artifacts/loader.stamp
	@echo "Installing the R package into artifacts/r-library"
	@rm -rf artifacts/r-source && mkdir -p artifacts/r-source artifacts/r-library
	@cp -RL $(r_sources) artifacts/r-source
	@R CMD INSTALL --preclean -l artifacts/r-library artifacts/r-source >$@.log 2>&1 || \
	    { cat $@.log; exit 1; }
	@touch $@

link_library := -Iinclude -Lartifacts/native -lrankmctp -Wl,-rpath,"$(RANKMCTP_NATIVE_DIR)"

artifacts/examples/c: examples/c/dental.c include/rankmctp.h | libraries
	@mkdir -p $(@D) && $(CC) -std=c99 $< $(link_library) -o $@

artifacts/examples/expected.txt: artifacts/examples/c examples/data/dental.csv \
    artifacts/engines.stamp artifacts/loader.stamp
	$(run_c) >$@
	grep -q 'Male - Female' $@

artifacts/examples/cpp: examples/cpp/dental.cpp $(wildcard include/*.* include/*/*) | libraries
	@mkdir -p $(@D) && $(CXX) -std=c++17 $< $(link_library) -o $@

run_c := artifacts/examples/c examples/data/dental.csv
run_cpp := artifacts/examples/cpp examples/data/dental.csv
run_python = $(PYTHON) examples/python/dental.py
run_r := Rscript examples/r/dental.R

.PHONY: dist bench study clean
dist: needs-dist libraries
	rm -rf dist
	packaging/build-wheel.sh artifacts/native dist
	packaging/build-c-package.sh artifacts/native dist
	bindings/r/dev/build-tarball.sh artifacts/native dist
	@ls -1 dist/*

bench: needs-bench r-package
	$(PYTHON) benchmarks/run.py

study: needs-study libraries
	$(PYTHON) benchmarks/study/run.py

clean:
	rm -rf artifacts dist bindings/python/build bindings/python/src/*.egg-info

# ---- Testing -------------------------------------------------------------------------------------

suites := test-dotnet test-c test-sanitized test-python test-r test-examples test-docs test-study
suites += test-packaging
ifeq ($(shell uname -sm),Linux x86_64)
suites += test-emulated
endif

.PHONY: test lint test-emulated $(suites)
test: needs-test lint $(suites)
	@echo "All tests and linters passed."

own_files = $(shell find . \( -name artifacts -o -name dist -o -name build -o -name '.?*' \) -prune \
    -o -type f \( $(1) \) -print)

lint: needs-lint r-package
	dotnet format rankmctp.slnx --verify-no-changes
	$(PYTHON) -m flake8
	cd bindings/python && $(PYTHON) -m mypy
	@echo lintr && Rscript scripts/lint.R $(call own_files,-name '*.R' -o -name '*.Rmd')
	@echo shellcheck && shellcheck .ci/run $(call own_files,-name '*.sh')
	CFLAGS="$(warnings)" scripts/build-native.sh --loader-only artifacts/lint
	$(CC) -std=c99 $(warnings) -Iinclude -fsyntax-only examples/c/*.c
	$(CC) -std=c11 $(warnings) -fsyntax-only benchmarks/*.c
	$(CXX) -std=c++17 $(warnings) -Iinclude -fsyntax-only examples/cpp/*.cpp -xc++ include/*/*.hpp

test-dotnet: needs-test libraries
	dotnet test rankmctp.slnx -c Release

test-c: needs-test libraries
	$(MAKE) -C tests/c

# The loader, the C++ wrapper and the R glue under AddressSanitizer and UBSan.
sanitize := -g -fsanitize=address,undefined -fno-sanitize-recover=all
test-sanitized: needs-test libraries
	CFLAGS="$(sanitize)" scripts/build-native.sh --loader-only artifacts/native-asan
	ln -sf "$(RANKMCTP_NATIVE_DIR)"/librankmctp-engine-* artifacts/native-asan/
	TEST_MODE=asan LSAN_OPTIONS="suppressions='$(CURDIR)/tests/c/leaks.supp':print_suppressions=0" \
	    $(MAKE) -C tests/c library loader cpp CFLAGS="$(sanitize)" \
	    NATIVE=../../artifacts/native-asan BUILD=../../artifacts/tests/asan
	bindings/r/dev/check-glue-asan.sh

test-python: needs-test libraries
	cd bindings/python && $(PYTHON) -m pytest -q

test-r: needs-test r-package
	Rscript -e 'testthat::test_dir("bindings/r/tests/testthat", reporter = "check",' \
	    -e 'package = "rankmctp", load_package = "installed")'

# Every language prints the same, also within 2 GB of address space.
test-examples: needs-test artifacts/examples/expected.txt artifacts/examples/cpp r-package
	ulimit -v 2097152 && for example in "$(run_c)" "$(run_cpp)" "$(run_python)" "$(run_r)"; do \
	    OPENBLAS_NUM_THREADS=2 $$example >artifacts/examples/printed.txt && \
	    diff artifacts/examples/expected.txt artifacts/examples/printed.txt || exit; done

test-docs: needs-test r-package
	$(PYTHON) -m pytest -q tests/docs

test-study: needs-test libraries
	$(PYTHON) -m pytest -q benchmarks/study

test-packaging: needs-test dist
	$(PYTHON) -m pytest -q tests/packaging

artifacts/arm64.stamp: $(engine_sources) $(loader_sources)
	scripts/build-native.sh --portable --arch arm64 artifacts/native-arm64
	@touch $@

artifacts/examples/c-arm64: examples/c/dental.c include/rankmctp.h | artifacts/arm64.stamp
	@mkdir -p $(@D) && aarch64-linux-gnu-gcc -std=c99 $< -Iinclude -Lartifacts/native-arm64 -lrankmctp \
	    -Wl,-rpath,"$(CURDIR)/artifacts/native-arm64" -o $@

# The C tests on 64-bit Arm, and the choice of engine on x86 processors without AVX-512, AVX2 or SSSE3.
# Each has its own lookups in the kernel, and must print the example as this processor does.
# qemu tracks every page of the runtime's reserved heap, which takes minutes unless it is limited.
test-emulated: export TEST_MODE := qemu
test-emulated: needs-emulated artifacts/examples/expected.txt artifacts/examples/c-arm64
	ulimit -v 6291456 && TEST_CALLS=2000 $(MAKE) -C tests/c library loader \
	    CC=aarch64-linux-gnu-gcc RUN="qemu-aarch64 -L /usr/aarch64-linux-gnu" \
	    NATIVE=../../artifacts/native-arm64 BUILD=../../artifacts/tests/arm64
	ulimit -v 6291456 && qemu-aarch64 -L /usr/aarch64-linux-gnu artifacts/examples/c-arm64 \
	    examples/data/dental.csv | diff artifacts/examples/expected.txt -
	ulimit -v 6291456 && for cpu in qemu64 max,-avx2 max; do \
	    $(MAKE) -C tests/c loader RUN="qemu-x86_64 -cpu $$cpu" && \
	    qemu-x86_64 -cpu $$cpu $(run_c) | diff artifacts/examples/expected.txt - || exit; done
