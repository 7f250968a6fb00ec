# Builds and runs the C and C++ tests against one folder of libraries. The top Makefile calls this
# once for each way of running them.
#   NATIVE  the libraries, and BUILD  where programs go, both relative to this folder
#   RUN     an emulator, if any
#   ONLY    part of the names of the tests to run
NATIVE ?= ../../artifacts/native
BUILD ?= ../../artifacts/tests/c

flags := -g -O1 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -pthread -I../../include
compile_c = mkdir -p $(BUILD) && $(CC) -std=c11 -D_GNU_SOURCE $(flags) $(CFLAGS) -o $@
link = -L$(NATIVE) -Wl,-rpath,"$(CURDIR)/$(NATIVE)" -lm
headers := $(wildcard *.h ../../include/*.* ../../include/*/*) Makefile

harness := harness.c processes.c
harness_objects := $(harness:%.c=$(BUILD)/%.o)

# An engine that is linked directly has no loader to see it through forks, signals and limits.
engine_tests := $(harness) studies.c test_analyses.c test_planning.c test_errors.c \
    test_struct_growth.c test_progress.c test_estimators.c test_designs.c test_tables.c \
    test_many.c test_models.c test_trials.c
host_tests := test_threads.c test_forks.c test_signals.c test_memory.c test_hosts.c \
    test_runtime_signal.c test_bad_arguments.c bad_requests.c

.PHONY: all library loader direct cpp examples
all: library loader direct cpp examples

library direct cpp: %: $(BUILD)/%
	$(RUN) $< $(ONLY)

loader: $(BUILD)/loader $(BUILD)/fake_engine_1.so $(BUILD)/fake_engine_999.so $(BUILD)/own_heap.so
	$(RUN) $< $(ONLY)
	@rm -rf $(BUILD)/installed\ here\ *

examples: $(BUILD)/example-c $(BUILD)/example-cpp
	./test_examples.sh $^

$(BUILD)/example-c: ../../examples/c/dental.c $(headers)
	@$(compile_c) $< -lrankmctp $(link)

$(BUILD)/example-cpp: ../../examples/cpp/dental.cpp $(headers)
	@mkdir -p $(BUILD) && $(CXX) -std=c++17 $(flags) $(CFLAGS) -o $@ $< -lrankmctp $(link)

$(BUILD)/library: $(engine_tests) $(host_tests) $(headers)
	@$(compile_c) $(filter %.c,$^) -lrankmctp $(link)

$(BUILD)/direct: $(engine_tests) $(headers)
	@$(compile_c) $(filter %.c,$^) -lrankmctp-engine-baseline $(link)

$(BUILD)/loader: $(harness) test_loader.c $(headers)
	@$(compile_c) -DNATIVE_DIR='"$(CURDIR)/$(NATIVE)"' -DBUILD_DIR='"$(CURDIR)/$(BUILD)"' \
	    $(filter %.c,$^) -rdynamic -ldl

$(BUILD)/fake_engine_%.so: fake_engine.c
	@$(compile_c) -shared -fPIC -DFAKE_ABI_VERSION=$* $<

$(BUILD)/own_heap.so: fake_engine.c $(headers)
	@$(compile_c) -shared -fPIC -DFAKE_ABI_VERSION=MCTP_ABI_VERSION -DOWN_HEAP $<

$(harness_objects): $(BUILD)/%.o: %.c $(headers)
	@$(compile_c) -c $<

$(BUILD)/cpp: $(wildcard ../cpp/*.cpp) $(harness_objects) $(headers)
	@$(CXX) -std=c++17 $(flags) $(CFLAGS) -I. -o $@ $(filter %.cpp,$^) $(harness_objects) -lrankmctp $(link)
