/* Starts an engine's .NET runtime within the process's limits. */
#include "../platform.h"
#include "signals.h"
#include "system.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#define MEGABYTE (UINT64_C(1) << 20)
#define DEFAULT_RANGE (UINT64_C(256) << 30) /* what the runtime reserves unless told */
#define SMALLEST_RANGE (80 * MEGABYTE)
#define RANGE_MARGIN (48 * MEGABYTE)
#define LARGE_RANGE_MARGIN (256 * MEGABYTE)
/* For the engine's code and first thread, for which malloc briefly reserves 128 MB. */
#define STARTING_ROOM (160 * MEGABYTE)

static uint64_t smaller(uint64_t a, uint64_t b) { return a < b ? a : b; }

static uint64_t left_after(uint64_t total, uint64_t used) { return total - smaller(total, used); }

/* The collector's tables come on top of the range. */
static bool range_fits(uint64_t range) {
    size_t bytes = (size_t)(range + range / 16);
    void *block = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return block != MAP_FAILED && munmap(block, bytes) == 0;
}

static void *do_nothing(void *argument) { return argument; }

static bool can_start_thread(struct failure *failure) {
    pthread_t thread;
    int error = pthread_create(&thread, NULL, do_nothing, NULL);
    if (error) {
        return fail(failure,
                    "The engine needs a thread, which could not be started: %s. Check the limits "
                    "on processes (ulimit -u) and memory (ulimit -v).",
                    strerror(error));
    }
    pthread_join(thread, NULL);
    return true;
}

/* The runtime lets go of a thread in a key's destructor, and aborts if the thread calls after that.
 * Destructors run in the order of their keys, so one made just before its own gives notice. */
static pthread_key_t thread_state;
static bool has_thread_state;
static const char thread_has_called, thread_is_ending;

/* Setting the value anew keeps it through every round of destructors. */
static void mark_thread_as_ending(void *state) {
    (void)state;
    pthread_setspecific(thread_state, &thread_is_ending);
}

static bool can_watch_threads(struct failure *failure) {
    if (has_thread_state) {
        pthread_key_delete(thread_state);
    }
    pthread_key_t for_runtime;
    has_thread_state = pthread_key_create(&thread_state, mark_thread_as_ending) == 0;
    if (!has_thread_state || pthread_key_create(&for_runtime, NULL) != 0) {
        return fail(failure, "The engine needs two thread-specific keys (pthread_key_create), and "
                             "this process has used them all.");
    }
    pthread_key_delete(for_runtime);
    return true;
}

bool platform_admit_thread(struct failure *failure) {
    const void *state = pthread_getspecific(thread_state);
    if (state == &thread_is_ending) {
        return fail(failure, "This thread is ending, and the engine has let go of it. Call rankmctp "
                             "before the thread returns, not from a thread-specific destructor.");
    }
    return state || pthread_setspecific(thread_state, &thread_has_called) == 0 ||
           fail(failure, "There is not enough memory.");
}

/* Under `ulimit -v` the runtime would reserve half of the limit, whatever is left of it. Half of
 * what is left keeps room for the host, and for the engines of its forked children. */
bool platform_plan_runtime(struct runtime_plan *plan, struct failure *failure) {
    if (!can_start_thread(failure) || !can_watch_threads(failure)) {
        return false;
    }
    uint64_t range = DEFAULT_RANGE;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        uint64_t left = left_after(limit.rlim_cur, system_mapped_bytes());
        range = smaller(range, smaller(left / 2, left_after(left, STARTING_ROOM)));
    }
    while (range >= SMALLEST_RANGE && !range_fits(range)) {
        range /= 2;
    }
    if (range < SMALLEST_RANGE) {
        return fail(failure,
                    "The engine needs %d MB of free address space to start, and this process has "
                    "less. Raise its memory limit (ulimit -v).",
                    (int)((SMALLEST_RANGE + STARTING_ROOM) / MEGABYTE));
    }
    plan->heap_range = range == DEFAULT_RANGE ? 0 : range - range % (8 * MEGABYTE);
    return true;
}

/* The collector crashes when it fills the top of its range (dotnet/runtime issue 129681), and a
 * large array can take twice its size there. So the heap is limited to under half of the range.
 * Steps too small to ask for memory first also leave freed regions lying, which a small range has
 * no margin for, so there it gets under a third.
 * A limit above the physical memory would hide from the engine how much there really is. */
static uint64_t heap_limit(uint64_t range) {
    uint64_t physical = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    uint64_t of_small = (range - RANGE_MARGIN) / 10 * 3;
    uint64_t of_large = left_after(range, LARGE_RANGE_MARGIN) / 9 * 4;
    return smaller(of_large > of_small ? of_large : of_small, physical);
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Such variables are meant for .NET programs, and many of them make an engine abort. The common
 * ones of the SDK are harmless. */
static bool is_runtime_setting(const char *variable) {
    return starts_with(variable, "COMPlus_") ||
           (starts_with(variable, "DOTNET_") && !starts_with(variable, "DOTNET_ROOT") &&
            !starts_with(variable, "DOTNET_CLI_") && !starts_with(variable, "DOTNET_NOLOGO"));
}

enum { RANGE_SETTINGS = 3 };

/* Returns how many it wrote. */
static size_t write_range_settings(uint64_t range, char **variables) {
    static char settings[RANGE_SETTINGS][64];
    if (!range) {
        return 0;
    }
    snprintf(settings[0], sizeof *settings, "DOTNET_GCRegionRange=%" PRIx64, range);
    snprintf(settings[1], sizeof *settings, "DOTNET_GCRegionSize=%" PRIx64, MEGABYTE);
    snprintf(settings[2], sizeof *settings, "DOTNET_GCHeapHardLimit=%" PRIx64, heap_limit(range));
    for (size_t i = 0; i < RANGE_SETTINGS; i++) {
        variables[i] = settings[i];
    }
    return RANGE_SETTINGS;
}

/* The runtime takes settings only from the environment. setenv could free the array under another
 * thread's getenv, so another array stands in for a moment, and is never freed. */
static int32_t call_with_own_settings(abi_function call, uint64_t range) {
    static char **stand_in;
    char ***environment = system_environment();
    char **original = *environment;
    size_t count = 0;
    bool inherits_settings = false;
    for (; original && original[count]; count++) {
        inherits_settings |= is_runtime_setting(original[count]);
    }
    if (!range && !inherits_settings) {
        return call();
    }
    stand_in = calloc(RANGE_SETTINGS + count + 1, sizeof *stand_in);
    if (stand_in) {
        size_t used = write_range_settings(range, stand_in);
        for (size_t i = 0; i < count; i++) {
            if (!is_runtime_setting(original[i])) {
                stand_in[used++] = original[i];
            }
        }
        *environment = stand_in;
    }
    int32_t value = call();
    if (*environment == stand_in) {
        *environment = original;
    }
    return value;
}

int32_t platform_start_runtime(abi_function first_call, const struct runtime_plan *plan) {
    prepare_signals();
    int32_t value = call_with_own_settings(first_call, plan->heap_range);
    restore_signals();
    return value;
}
