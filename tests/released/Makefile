# Runs the first release's programs on today's library and packages. See README.md.
# The top Makefile exports where those are.
NATIVE ?= $(RANKMCTP_NATIVE_DIR)
BUILD ?= ../../artifacts/tests/released
PYTHON ?= python3

flags := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror
link := -L"$(NATIVE)" -lrankmctp -Wl,-rpath,"$(NATIVE)"
headers := $(wildcard ../../include/*.* ../../include/*/*)
check := $(PYTHON) check.py

.PHONY: all c cpp python r
all: c cpp python r

c cpp: %: $(BUILD)/%-frozen $(BUILD)/%-rebuilt
	$(check) figures/$@.tsv $(BUILD)/$@-frozen
	$(check) figures/$@.tsv $(BUILD)/$@-rebuilt

python:
	$(check) figures/python.tsv $(PYTHON) programs/program.py

r:
	$(check) figures/r.tsv Rscript programs/program.R

# "frozen" stands for a binary built back then, and "rebuilt" for its source on today's headers.
%-frozen: include := include
%-rebuilt: include := ../../include
$(BUILD)/c-rebuilt $(BUILD)/cpp-rebuilt: $(headers)

$(BUILD)/c-%: programs/program.c
	@mkdir -p $(@D) && $(CC) -std=c99 $(flags) -I$(include) $< $(link) -o $@

$(BUILD)/cpp-%: programs/program.cpp
	@mkdir -p $(@D) && $(CXX) -std=c++17 $(flags) -I$(include) $< $(link) -o $@
