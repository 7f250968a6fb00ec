/* Starts an engine's .NET runtime within the process's limits, and undoes its side effects. */
#include "../platform.h"
#include "system.h"

#include <inttypes.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#define MEGABYTE (UINT64_C(1) << 20)
#define DEFAULT_RESERVATION (UINT64_C(256) << 30) /* what the runtime reserves unless told */
#define SMALLEST_HEAP (64 * MEGABYTE)

static bool can_reserve(uint64_t bytes) {
    void *block = mmap(NULL, (size_t)bytes, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return block != MAP_FAILED && munmap(block, (size_t)bytes) == 0;
}

/* The collector's own tables add a few percent. */
static bool heap_fits(uint64_t bytes) { return can_reserve(bytes + bytes / 8); }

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

/* Under `ulimit -v` the runtime would reserve half of the limit, whatever is left of it. Half of
 * what is left keeps room for the host, and for the engines of its forked children. */
bool platform_plan_runtime(struct runtime_plan *plan, struct failure *failure) {
    if (!can_start_thread(failure)) {
        return false;
    }
    uint64_t heap = DEFAULT_RESERVATION;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        uint64_t mapped = system_mapped_bytes();
        uint64_t half = limit.rlim_cur > mapped ? (limit.rlim_cur - mapped) / 2 : 0;
        heap = half < heap ? half : heap;
    }
    while (heap >= SMALLEST_HEAP && !heap_fits(heap)) {
        heap /= 2;
    }
    if (heap < SMALLEST_HEAP) {
        return fail(failure,
                    "The engine needs %d MB of free address space to start, and this process has "
                    "less. Raise its memory limit (ulimit -v).",
                    (int)(2 * SMALLEST_HEAP / MEGABYTE));
    }
    plan->heap_bytes = heap == DEFAULT_RESERVATION ? 0 : heap - heap % (4 * MEGABYTE);
    return true;
}

/* The runtime takes settings only from the environment. setenv could free the array under another
 * thread's getenv, so a longer array stands in for a moment, and is never freed. */
static int32_t call_with_heap(abi_function call, uint64_t heap_bytes) {
    static char range[64];
    static char **stand_in;
    snprintf(range, sizeof range, "DOTNET_GCRegionRange=%" PRIx64, heap_bytes);

    char ***environment = system_environment();
    char **original = *environment;
    size_t count = 0;
    while (original && original[count]) {
        count++;
    }
    stand_in = calloc(count + 2, sizeof *stand_in);
    if (stand_in) {
        stand_in[0] = range;
        for (size_t i = 0; i < count; i++) {
            stand_in[i + 1] = original[i];
        }
        *environment = stand_in;
    }
    int32_t value = call();
    if (*environment == stand_in) {
        *environment = original;
    }
    return value;
}

/* The runtime's handler passes on the faults that are not its own. The host's handler must then
 * run as it asked to: R's needs its alternate stack, and leaves by longjmp. */
static void keep_handler_flags(int number, const struct sigaction *host) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0) {
        action.sa_flags |= host->sa_flags & (SA_ONSTACK | SA_NODEFER);
        sigaction(number, &action, NULL);
    }
}

int32_t platform_start_runtime(abi_function first_call, const struct runtime_plan *plan) {
    struct sigaction broken_pipe, bad_address, bad_arithmetic;
    sigaction(SIGPIPE, NULL, &broken_pipe);
    sigaction(SIGSEGV, NULL, &bad_address);
    sigaction(SIGFPE, NULL, &bad_arithmetic);

    int32_t value = plan->heap_bytes ? call_with_heap(first_call, plan->heap_bytes) : first_call();

    sigaction(SIGPIPE, &broken_pipe, NULL); /* the runtime has set it to be ignored */
    keep_handler_flags(SIGSEGV, &bad_address);
    keep_handler_flags(SIGFPE, &bad_arithmetic);
    return value;
}
