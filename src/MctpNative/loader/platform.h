/* What the loader needs from the operating system: see posix/ and windows/. */
#ifndef MCTP_LOADER_PLATFORM_H
#define MCTP_LOADER_PLATFORM_H

#include "failure.h"

#include <stdint.h>

#if defined(_WIN32)
#define LIBRARY_SUFFIX ".dll"
#elif defined(__APPLE__)
#define LIBRARY_SUFFIX ".dylib"
#else
#define LIBRARY_SUFFIX ".so"
#endif

enum { PATH_CAPACITY = 4096 };

typedef void (*any_function)(void);
typedef int32_t (*abi_function)(void);

struct runtime_plan {
    uint64_t heap_range; /* bytes of address space for the heap; 0 leaves it to the runtime */
};

/* One lock for the whole loader. A fork waits for it, so no child sees a half-loaded engine. */
void platform_lock(void);
void platform_unlock(void);

/* Absolute and ending in a separator, or empty if unknown. */
const char *platform_loader_folder(void);
bool platform_file_exists(const char *path);

/* Maps the library such that it shares no state with any copy that is mapped already. */
void *platform_open_unused(const char *path, struct failure *failure);
any_function platform_function(void *library, const char *name);

/* The .NET runtime aborts the process if it cannot start, so check first what it will need. */
bool platform_plan_runtime(struct runtime_plan *plan, struct failure *failure);

/* Makes the first call into an engine, which starts its runtime, and returns that call's value. */
int32_t platform_start_runtime(abi_function first_call, const struct runtime_plan *plan);

/* Before each call into a running engine: false if the calling thread would make it abort. */
#ifdef _WIN32
static inline bool platform_admit_thread(struct failure *failure) { return (void)failure, true; }
#else
bool platform_admit_thread(struct failure *failure);
#endif

#endif
