#include "system.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

int system_memory_file(void) { return memfd_create("rankmctp-engine", MFD_CLOEXEC); }

uint64_t system_mapped_bytes(void) {
    uint64_t pages = 0;
    FILE *file = fopen("/proc/self/statm", "re");
    if (file) {
        for (int digit = getc(file); digit >= '0' && digit <= '9'; digit = getc(file)) {
            pages = 10 * pages + (uint64_t)(digit - '0');
        }
        fclose(file);
    }
    return pages * (uint64_t)sysconf(_SC_PAGESIZE);
}

char ***system_environment(void) { return &environ; }

int system_runtime_signal(void) { return SIGRTMIN; }

bool system_may_be_from_runtime(const siginfo_t *info) {
    return info->si_code == SI_TKILL && info->si_pid == getpid();
}
