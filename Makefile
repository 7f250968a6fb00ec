# make example         analyses the bundled data from C, Python and R
# make check           runs the quick suites; run it before a commit
# make test            runs every test and linter of this system; tests/suites.mk has the suites
# make lint            runs the linters
# make test-platforms  tests the packages for Windows, macOS and Arm, as far as Linux can, and git installs
# make test-frames     tests Polars, Arrow, and the oldest and newest pandas
# make test-newest     runs the R tests on the newest R and ggplot2
# make dist            leaves the wheel, the R package and the C package in dist/
# make dist-all        leaves those packages for every system in dist-all/, also as a repository
# make bench           prints the speed figures of the docs beside their baselines
# make study           reruns the simulation study
# make native          builds only the libraries, into artifacts/native
# make clean           removes all that was built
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

# Several jobs are safe only once the needs are installed, as scripts/run_suites.py sees to.
ifndef needs_are_met
.NOTPARALLEL:
endif

.PHONY: example
example: needs-example artifacts/examples/c r-package
	@printf '\n== C ==\n\n' && $(run_c)
	@printf '\n== Python ==\n\n' && $(run_python)
	@printf '\n== R ==\n\n' && $(run_r)

needs-%:
	@$(if $(needs_are_met),:,scripts/install-missing.sh $*)

# Folders are listed too, so that removing a file counts as a change.
build_scripts := packaging/native/build-native.sh packaging/native/make-glibc-stubs.sh
loader_sources := $(shell find src/MctpNative/loader) include/rankmctp.h $(build_scripts)
engine_sources := $(shell find src -name loader -prune -o -print) Directory.Build.props $(build_scripts)
engine_sources += packaging/native/THIRD-PARTY-NOTICES.md
r_sources := $(addprefix bindings/r/,DESCRIPTION NAMESPACE LICENSE R data inst man src)
warnings := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror

# Compiling engines is the longest step, so `make check` builds only one.
ifeq ($(MAKECMDGOALS),check)
export one_engine := 1
endif
library_stamps := artifacts/$(if $(one_engine),baseline,engines).stamp artifacts/loader.stamp

.PHONY: native libraries r-package
native: needs-native libraries
libraries: $(library_stamps)
r-package: artifacts/r-package.stamp

artifacts/engines.stamp: $(engine_sources)
	packaging/native/build-native.sh --portable --engines-only
	@touch artifacts/baseline.stamp $@

# The other engines are out of date then, and the loader would prefer them.
artifacts/baseline.stamp: $(engine_sources)
	@rm -f artifacts/native/librankmctp-engine-* artifacts/engines.stamp
	RANKMCTP_ENGINES=baseline packaging/native/build-native.sh --portable --engines-only
	@touch $@

artifacts/loader.stamp: $(loader_sources)
	packaging/native/build-native.sh --portable --loader-only
	@touch $@

artifacts/r-package.stamp: $(shell find $(r_sources)) $(library_stamps)
	@echo "Installing the R package into artifacts/r-library"
	@rm -rf artifacts/r-source && mkdir -p artifacts/r-library
	@packaging/r/copy-package.sh artifacts/r-source
	@R CMD INSTALL --preclean -l artifacts/r-library artifacts/r-source >$@.log 2>&1 || \
	    { cat $@.log; exit 1; }
	@touch $@

link_library := -Iinclude -Lartifacts/native -lrankmctp -Wl,-rpath,"$(RANKMCTP_NATIVE_DIR)"

artifacts/examples/c: examples/c/dental.c include/rankmctp.h | libraries
	@mkdir -p $(@D) && $(CC) -std=c99 $< $(link_library) -o $@

artifacts/examples/expected.txt: artifacts/examples/c examples/data/dental.csv $(library_stamps)
	$(run_c) >$@
	grep -q 'Male - Female' $@

artifacts/examples/cpp: examples/cpp/dental.cpp $(wildcard include/*.* include/*/*) | libraries
	@mkdir -p $(@D) && $(CXX) -std=c++17 $< $(link_library) -o $@

run_c := artifacts/examples/c examples/data/dental.csv
run_cpp := artifacts/examples/cpp examples/data/dental.csv
run_python = $(PYTHON) examples/python/dental.py
run_r := Rscript examples/r/dental.R

.PHONY: bench study clean

# Debian's OpenBLAS overlooks AVX-512 on newer processors, which would flatter our ratios.
blas_kernel = $(if $(shell grep -sm1 avx512bw /proc/cpuinfo),OPENBLAS_CORETYPE=SkylakeX)
bench: needs-bench r-package
	$(blas_kernel) $(PYTHON) benchmarks/run.py

study: needs-study libraries
	$(PYTHON) benchmarks/study/run.py

clean:
	rm -rf artifacts dist dist-all bindings/python/build bindings/python/src/*.egg-info

include packaging/packages.mk
include tests/suites.mk
