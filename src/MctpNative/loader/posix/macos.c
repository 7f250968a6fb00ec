/* Untested: this file has not been compiled or run on macOS. */
#include "system.h"

#include <crt_externs.h>

int system_memory_file(void) { return -1; }

uint64_t system_mapped_bytes(void) { return 0; }

char ***system_environment(void) { return _NSGetEnviron(); }
