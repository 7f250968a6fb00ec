/* As much of POSIX as the tests need to put memory before an inaccessible page. */
#include <windows.h>
#undef small

#define sysconf(page_size) 4096
#define MAP_FAILED NULL
#define mmap(at, size, ...) VirtualAlloc(NULL, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE)
#define mprotect(at, size, no_access) !VirtualProtect(at, size, PAGE_NOACCESS, &(DWORD){0})
