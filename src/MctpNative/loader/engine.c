#include "engine.h"

#include "cpu.h"
#include "platform.h"

#include <stdio.h>
#include <stdlib.h>

/* All three are guarded by platform_lock. */
static enum { NOT_STARTED, RUNNING, UNUSABLE } state;
static struct engine engine;
static struct failure lasting_failure;

static bool equal_in_any_case(const char *text, const char *lower_case) {
    for (; *text && *lower_case; text++, lower_case++) {
        int letter = *text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text;
        if (letter != *lower_case) {
            return false;
        }
    }
    return *text == *lower_case;
}

static bool find_engine_file(enum isa isa, char path[PATH_CAPACITY]) {
    int length = snprintf(path, PATH_CAPACITY, "%slibrankmctp-engine-%s" LIBRARY_SUFFIX,
                          platform_loader_folder(), isa_name(isa));
    return length < PATH_CAPACITY && platform_file_exists(path);
}

static bool fail_as_missing(const char *path, struct failure *failure) {
    return fail(failure,
                "The engine %s is missing. The engines belong in the same folder as the rankmctp "
                "library; install rankmctp again.",
                path);
}

static bool choose_forced(const char *name, char path[PATH_CAPACITY], struct failure *failure) {
    for (enum isa isa = ISA_BASELINE; isa <= ISA_AVX512; isa++) {
        if (!equal_in_any_case(name, isa_name(isa))) {
            continue;
        }
        if (isa > best_isa()) {
            return fail(failure,
                        "RANKMCTP_ISA asks for the %s engine, which this processor or operating "
                        "system cannot run. Set it to %s, or unset it.",
                        isa_name(isa), isa_name(best_isa()));
        }
        return find_engine_file(isa, path) || fail_as_missing(path, failure);
    }
    return fail(failure,
                "RANKMCTP_ISA is \"%.100s\", which is not an engine. Use baseline, avx2 or avx512, "
                "or unset it.",
                name);
}

static bool choose(char path[PATH_CAPACITY], struct failure *failure) {
    if (!*platform_loader_folder()) {
        return fail(failure, "The rankmctp library cannot find its own folder, which holds the "
                             "engines.");
    }
    const char *forced = getenv("RANKMCTP_ISA");
    if (forced && *forced) {
        return choose_forced(forced, path, failure);
    }
    for (int isa = (int)best_isa(); isa >= ISA_BASELINE; isa--) {
        if (find_engine_file((enum isa)isa, path)) {
            return true;
        }
    }
    return fail_as_missing(path, failure);
}

static bool fail_as_incomplete(const char *path, const char *name, struct failure *failure) {
    return fail(failure, "The engine %s lacks the function %s. Install rankmctp again.", path, name);
}

static bool start(void *library, const char *path, const struct runtime_plan *plan,
                  struct failure *failure) {
    abi_function abi_version = (abi_function)platform_function(library, "mctp_abi_version");
    if (!abi_version) {
        return fail_as_incomplete(path, "mctp_abi_version", failure);
    }
    int32_t version = platform_start_runtime(abi_version, plan);
    if (version != MCTP_ABI_VERSION) {
        return fail(failure,
                    "The engine %s has ABI version %d, but the library that loads it has version "
                    "%d. Install both from one release of rankmctp.",
                    path, (int)version, MCTP_ABI_VERSION);
    }
#define RESOLVE(name, ...)                                                                         \
    if (!(engine.name = (__typeof__(name) *)platform_function(library, #name))) {                  \
        return fail_as_incomplete(path, #name, failure);                                           \
    }
    INIT_FUNCTIONS(RESOLVE)
    ANALYSIS_FUNCTIONS(RESOLVE)
#undef RESOLVE
    return true;
}

/* An engine cannot be unloaded, so a failure is final once one is mapped. Before that, the next
 * call tries again, and the user can correct RANKMCTP_ISA or free memory in the same session. */
static void load(struct failure *failure) {
    char path[PATH_CAPACITY];
    struct runtime_plan plan;
    if (choose(path, failure) && platform_plan_runtime(&plan, failure)) {
        void *library = platform_open_unused(path, failure);
        if (library) {
            state = start(library, path, &plan, &lasting_failure) ? RUNNING : UNUSABLE;
        }
    }
}

const struct engine *current_engine(struct failure *failure) {
    platform_lock();
    if (state == NOT_STARTED) {
        load(failure);
    }
    if (state == UNUSABLE) {
        *failure = lasting_failure;
    }
    const struct engine *current = state == RUNNING ? &engine : NULL;
    platform_unlock();
    return current && platform_admit_thread(failure) ? current : NULL;
}

void forget_engine(void) { state = NOT_STARTED; }
