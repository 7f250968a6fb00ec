/* Stands in for the runtime's pal_environment.m, the only part that would need Apple's Foundation. */
#include <stdlib.h>

char *SystemNative_GetEnv(const char *name) { return getenv(name); }
