/* Where POSIX systems differ: see linux.c and macos.c. */
#ifndef MCTP_LOADER_SYSTEM_H
#define MCTP_LOADER_SYSTEM_H

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>

/* A file that lives in memory and can be opened again as /proc/self/fd/N, or -1. */
int system_memory_file(void);

/* The bytes of address space that this process has mapped, or 0 if unknown. */
uint64_t system_mapped_bytes(void);

char ***system_environment(void);

/* The signal that the .NET runtime sends its threads, by pthread_kill, to collect garbage. */
int system_runtime_signal(void);
bool system_may_be_from_runtime(const siginfo_t *info);

#endif
