# The suites of tests and linters. Each runs alone, after what its `.inputs` name, and writes only
# where no other does, so that a group can run them side by side. JOBS=1 runs them in turn.

own_files = $(shell find . \( -name artifacts -o -name 'dist*' -type d -o -name build -o -name '.?*' \) \
    -prune -o -type f \( $(1) \) -print)
pytest = $(PYTHON) -m pytest -q -rfEs --tb=short -p no:cacheprovider
testthat = Rscript -e 'testthat::test_dir("bindings/r/tests/testthat", filter = $(1),' \
    -e 'reporter = "check", package = "rankmctp", load_package = "installed")'
either = $(subst $() ,|,$(strip $(1)))

# ---- Linters -------------------------------------------------------------------------------------

lint-csharp.inputs := needs-lint artifacts/dotnet.stamp
lint-csharp:
	dotnet format rankmctp.slnx --no-restore --verify-no-changes

lint-python.inputs := needs-lint
lint-python:
	$(PYTHON) -m flake8

lint-types.inputs := needs-lint
lint-types:
	cd bindings/python && $(PYTHON) -m mypy
	$(PYTHON) -m mypy --strict $(wildcard scripts/*.py)

lint-r.inputs := needs-lint r-package
lint-r:
	@Rscript scripts/lint.R $(call own_files,-name '*.R' -o -name '*.Rmd')

lint-shell.inputs := needs-lint
lint-shell:
	@shellcheck .ci/run $(call own_files,-name '*.sh')

lint-c.inputs := needs-lint
lint-c:
	CFLAGS="$(warnings)" packaging/native/build-native.sh --loader-only artifacts/lint
	$(CC) -std=c99 $(warnings) -Iinclude -fsyntax-only examples/c/*.c
	$(CC) -std=c11 $(warnings) -fsyntax-only benchmarks/*.c
	$(CXX) -std=c++17 $(warnings) -Iinclude -fsyntax-only examples/cpp/*.cpp -xc++ include/*/*.hpp

lint-generated.inputs := needs-lint
lint-generated:
	$(PYTHON) scripts/generate_bindings.py --check

lint-workflow.inputs := needs-lint artifacts/tools/actionlint.stamp
lint-workflow:
	artifacts/tools/actionlint/bin/actionlint .github/workflows/*.yml

artifacts/tools/actionlint.stamp:
	@scripts/install-tool.sh $(@:.stamp=) --no-deps actionlint
	@touch $@

# ---- This system ---------------------------------------------------------------------------------

artifacts/dotnet.stamp: $(engine_sources) $(shell find tests/Mctp*) include/rankmctp.h .editorconfig
	dotnet build rankmctp.slnx -c Release -v quiet
	@touch $@

# Only the results file has the reason for a skip.
dotnet_test = dotnet test rankmctp.slnx -c Release --no-build --logger trx \
    --results-directory artifacts/logs/$@

test-dotnet.inputs := needs-test libraries artifacts/dotnet.stamp
test-dotnet:
	$(dotnet_test)

quick_dotnet := .EffectsTests. .FamilyTests. .ComparisonTests. .RatioTests. .GlobalTestTests.
quick_dotnet += .Stratified. .AnalysisTests. .Permutations.EnumerationTests. .Permutations.KernelTests.
test-dotnet-quick.inputs := $(test-dotnet.inputs)
test-dotnet-quick:
	$(dotnet_test) --filter '$(call either,$(addprefix FullyQualifiedName~,$(quick_dotnet)))'

test-c.inputs := needs-test libraries
test-c:
	$(MAKE) -k -C tests/c

# The loader, the C++ wrapper and the R glue under AddressSanitizer and UBSan.
sanitize := -g -fsanitize=address,undefined -fno-sanitize-recover=all
test-sanitized.inputs := needs-test libraries
test-sanitized:
	CFLAGS="$(sanitize)" packaging/native/build-native.sh --loader-only artifacts/native-asan
	ln -sf "$(RANKMCTP_NATIVE_DIR)"/librankmctp-engine-* artifacts/native-asan/
	TEST_MODE=asan LSAN_OPTIONS="suppressions='$(CURDIR)/tests/c/leaks.supp':print_suppressions=0" \
	    $(MAKE) -k -C tests/c library loader cpp CFLAGS="$(sanitize)" \
	    NATIVE=../../artifacts/native-asan BUILD=../../artifacts/tests/asan

test-r-glue.inputs := needs-test libraries
test-r-glue:
	bindings/r/dev/check-glue-asan.sh

test-python.inputs := needs-test libraries
test-python:
	cd bindings/python && $(pytest)

quick_python := arguments column_types labelled labels layout permutation r_signatures reading \
    roles statistics stored table_structure trials weights wording
test-python-quick.inputs := $(test-python.inputs)
test-python-quick:
	cd bindings/python && $(pytest) $(quick_python:%=tests/test_%.py)

test-pandas.inputs := needs-native libraries
test-pandas:
	bindings/python/dev/test-frames.sh

test-r.inputs := needs-test r-package
test-r:
	$(call testthat,NULL)

quick_r := arguments formula habits many named-arguments reading results roles stored structure \
    trials types
test-r-quick.inputs := $(test-r.inputs)
test-r-quick:
	$(call testthat,"^($(call either,$(quick_r)))$$")

test-r-newest.inputs := needs-native libraries artifacts/tools/r-newest.stamp
test-r-newest:
	bindings/r/dev/test-newest.sh artifacts/tools/r-newest

# Remove this file to get newer packages.
artifacts/tools/r-newest.stamp:
	@scripts/install-tool.sh $(@:.stamp=) 'r-base>=4.5' 'r-ggplot2>=4' $(addprefix r-,bit64 callr \
	    data.table dplyr generics ggpubr haven jsonlite knitr mice multcomp mvtnorm nlme repr \
	    rmarkdown testthat tibble withr xml2)
	@touch $@

test-released.inputs := needs-test libraries r-package
test-released:
	$(MAKE) -k -C tests/released

test-generator.inputs := needs-test
test-generator:
	$(pytest) tests/generator

test-scripts.inputs := needs-test
test-scripts:
	$(pytest) tests/scripts

# Every language prints the same, also within 2 GB of address space.
test-examples.inputs := needs-test artifacts/examples/expected.txt artifacts/examples/cpp r-package
test-examples:
	ulimit -v 2097152 && for example in "$(run_c)" "$(run_cpp)" "$(run_python)" "$(run_r)"; do \
	    OPENBLAS_NUM_THREADS=2 $$example >artifacts/examples/printed.txt && \
	    diff artifacts/examples/expected.txt artifacts/examples/printed.txt || exit; done

test-docs.inputs := needs-test r-package
test-docs:
	$(pytest) tests/docs

test-study.inputs := needs-test libraries
test-study:
	$(pytest) benchmarks/study

test-packaging.inputs := needs-test needs-dist dist
test-packaging:
	$(pytest) tests/packaging/test_packages.py

test-checkouts.inputs := needs-test libraries
test-checkouts:
	$(pytest) tests/packaging/test_checkouts.py -k 'not builds'

# These compile an engine anew, as a user's install from git does.
test-git-builds.inputs := $(test-checkouts.inputs)
test-git-builds:
	$(pytest) tests/packaging/test_checkouts.py -k builds

# ---- Other processors and systems ----------------------------------------------------------------

# qemu tracks every page of the runtime's reserved heap, which takes minutes unless it is limited.
under_qemu := ulimit -v 6291456 && export TEST_MODE=qemu &&

# The choice of engine on x86 processors without AVX-512, AVX2 or SSSE3. Each has its own lookups in
# the kernel, and must print the example as this processor does.
test-emulated.inputs := needs-test needs-emulated artifacts/examples/expected.txt
test-emulated:
	$(under_qemu) for cpu in qemu64 max,-avx2 max; do \
	    $(MAKE) -C tests/c loader RUN="qemu-x86_64 -cpu $$cpu" BUILD=../../artifacts/tests/emulated && \
	    qemu-x86_64 -cpu $$cpu $(run_c) | diff artifacts/examples/expected.txt - || exit; done

# The C tests and the example on 64-bit Arm, with the libraries that its wheel holds.
arm_tests := artifacts/tests/arm64
arm_libraries := $(arm_tests)/wheel/rankmctp/lib
qemu_arm := qemu-aarch64 -L /usr/aarch64-linux-gnu
test-arm.inputs := $(test-emulated.inputs) needs-arm artifacts/native-arm64.stamp
test-arm:
	rm -rf $(arm_tests)/wheel
	packaging/python/build-wheel.sh artifacts/native-arm64 $(arm_tests)/wheel
	$(PYTHON) -m zipfile --extract $(arm_tests)/wheel/*.whl $(arm_tests)/wheel
	cp -P artifacts/native-arm64/librankmctp.so.* $(arm_libraries)
	aarch64-linux-gnu-gcc -std=c99 examples/c/dental.c -Iinclude -L$(arm_libraries) -lrankmctp \
	    -Wl,-rpath,"$(CURDIR)/$(arm_libraries)" -o $(arm_tests)/dental
	$(under_qemu) $(qemu_arm) $(arm_tests)/dental examples/data/dental.csv | \
	    diff artifacts/examples/expected.txt -
	$(under_qemu) TEST_CALLS=2000 $(MAKE) -k -C tests/c library loader CC=aarch64-linux-gnu-gcc \
	    RUN="$(qemu_arm)" NATIVE=../../$(arm_libraries) BUILD=../../$(arm_tests)

all_packages := needs-test needs-dist needs-arm needs-cross dist-all

test-inspected.inputs := $(all_packages) needs-wine
test-inspected:
	$(pytest) tests/platforms --ignore-glob='*/test_wine_*'

test-repository.inputs := $(all_packages)
test-repository:
	$(pytest) tests/packaging/test_repository.py

test-windows-c.inputs := $(all_packages) needs-wine artifacts/tools/wine.stamp
test-windows-c:
	$(pytest) tests/platforms/test_wine_c.py

test-windows-python.inputs := $(test-windows-c.inputs) artifacts/tools/windows-python.stamp
test-windows-python:
	$(pytest) -s tests/platforms/test_wine_python.py

# Without these overrides Wine would fetch Mono and Gecko, and add entries to the desktop's menu.
artifacts/tools/wine.stamp:
	@echo "Setting up Wine" && mkdir -p $(@D)
	@export WINEPREFIX="$(CURDIR)/$(@:.stamp=)" WINEDEBUG=-all DISPLAY= \
	    WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' && \
	    wineboot --init >$@.log 2>&1 && wineserver --wait || { cat $@.log; exit 1; }
	@touch $@

artifacts/tools/windows-python.stamp:
	@scripts/install-tool.sh $(@:.stamp=) --platform win-64 python=3.11 pip numpy pandas pytest \
	    hypothesis tqdm
	@touch $@

# ---- Groups --------------------------------------------------------------------------------------

lint.suites := lint-csharp lint-r lint-types lint-python lint-shell lint-c lint-generated

check.suites := test-dotnet-quick test-released test-python-quick test-r-quick test-generator
check.suites += test-examples lint-types lint-python lint-shell lint-generated

test.suites := $(lint.suites) test-dotnet test-c test-sanitized test-r-glue test-python test-r
test.suites += test-released test-generator test-scripts test-examples test-docs test-study
test.suites += test-packaging test-checkouts
ifeq ($(shell uname -sm),Linux x86_64)
test.suites += test-emulated
endif

test-platforms.suites := test-windows-python test-windows-c test-arm test-inspected lint-workflow
test-platforms.suites += test-repository test-git-builds

test-frames.suites := test-pandas

test-newest.suites := test-r-newest

# These start first, so that no long suite is left to run alone at the end.
long_suites := test-dotnet test-windows-python test-packaging test-git-builds test-python test-arm
long_suites += test-r test-r-newest test-windows-c lint-csharp lint-r test-dotnet-quick test-released

# Some of their tests wait for an interrupt or a time limit, so all others yield the processor to them.
timed_suites := test-python test-r test-r-glue test-c test-sanitized test-packaging test-arm
timed_suites += test-r-newest test-windows-python test-windows-c

groups := lint check test test-platforms test-frames test-newest
suites_of = $(sort $(foreach group,$(1),$($(group).suites)))
.PHONY: $(groups) $(call suites_of,$(groups)) chosen-groups

# Groups that are named together share one build and one report. On a new machine the first run of
# dotnet sets up NuGet, which fails if two do it at once.
chosen := $(call suites_of,$(filter $(groups),$(MAKECMDGOALS)))
chosen_inputs := needs-suites $(foreach suite,$(chosen),$($(suite).inputs))
$(groups): chosen-groups
	@:

chosen-groups:
	@scripts/install-missing.sh $(sort $(patsubst needs-%,%,$(filter needs-%,$(chosen_inputs))))
	@dotnet nuget locals global-packages --list >/dev/null
	@$(PYTHON) scripts/run_suites.py $(filter $(chosen),$(long_suites)) \
	    $(filter-out $(long_suites),$(chosen)) --timed $(timed_suites) \
	    --build $(sort $(filter-out needs-%,$(chosen_inputs))) $(if $(JOBS),--jobs $(JOBS))

ifndef inputs_are_built
$(foreach suite,$(call suites_of,$(groups)),$(eval $(suite): $($(suite).inputs)))
endif
