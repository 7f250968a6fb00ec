# Runs each release's programs on today's library and packages. See README.md.
# The top Makefile exports where those are.
NATIVE ?= $(RANKMCTP_NATIVE_DIR)
BUILD ?= ../../artifacts/tests/released
PYTHON ?= python3
RELEASES ?= $(patsubst %/programs,%,$(wildcard */programs))

flags := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror
link := -L"$(NATIVE)" -lrankmctp -Wl,-rpath,"$(NATIVE)"
headers := $(wildcard ../../include/*.* ../../include/*/*)
check := $(PYTHON) check.py
languages := c cpp python r

.PHONY: all $(languages)
.SECONDARY:
all: $(languages)
$(languages): %: $(addprefix %-,$(RELEASES))

c-%: $(BUILD)/%/c-frozen $(BUILD)/%/c-rebuilt
	$(foreach program,$^,$(check) $* c "$(CURDIR)/$(program)" &&) :

cpp-%: $(BUILD)/%/cpp-frozen $(BUILD)/%/cpp-rebuilt
	$(foreach program,$^,$(check) $* cpp "$(CURDIR)/$(program)" &&) :

python-%:
	$(check) $* python $(PYTHON) programs/program.py

r-%:
	$(check) $* r Rscript programs/program.R

# "frozen" stands for a binary built back then, and "rebuilt" for its source on today's headers.
$(BUILD)/%/c-frozen: %/programs/program.c
	@mkdir -p $(@D) && $(CC) -std=c99 $(flags) -I$*/include $< $(link) -o $@

$(BUILD)/%/c-rebuilt: %/programs/program.c $(headers)
	@mkdir -p $(@D) && $(CC) -std=c99 $(flags) -I../../include $< $(link) -o $@

$(BUILD)/%/cpp-frozen: %/programs/program.cpp
	@mkdir -p $(@D) && $(CXX) -std=c++17 $(flags) -I$*/include $< $(link) -o $@

$(BUILD)/%/cpp-rebuilt: %/programs/program.cpp $(headers)
	@mkdir -p $(@D) && $(CXX) -std=c++17 $(flags) -I../../include $< $(link) -o $@
