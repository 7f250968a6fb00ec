#include "system.h"

#include <crt_externs.h>
#include <dlfcn.h>
#include <unistd.h>

/* An engine cannot be unloaded, and macOS keeps the fork handlers of a library that is. So the
 * loader must stay too, for which Linux has a linker flag. */
__attribute__((constructor)) static void stay_loaded(void) {
    static char in_this_library;
    Dl_info self;
    if (dladdr(&in_this_library, &self)) {
        (void)dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    }
}

int system_memory_file(void) { return -1; }

uint64_t system_mapped_bytes(void) { return 0; }

char ***system_environment(void) { return _NSGetEnviron(); }

int system_runtime_signal(void) { return SIGUSR1; }

/* macOS may lose the sender when several signals are under way. */
bool system_may_be_from_runtime(const siginfo_t *info) {
    return info->si_pid == getpid() || info->si_pid == 0;
}
