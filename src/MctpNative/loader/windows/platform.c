/* Windows has no fork, so one engine serves a process for life. */
#include "../platform.h"

#include <string.h>
#include <windows.h>

static SRWLOCK lock = SRWLOCK_INIT;

void platform_lock(void) { AcquireSRWLockExclusive(&lock); }

void platform_unlock(void) { ReleaseSRWLockExclusive(&lock); }

/* Also pins the loader, so that FreeLibrary leaves it mapped. */
const char *platform_loader_folder(void) {
    static char folder[PATH_CAPACITY];
    const DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN;
    HMODULE self;
    wchar_t path[PATH_CAPACITY];
    bool found = GetModuleHandleExW(flags, (LPCWSTR)(void *)&lock, &self) &&
                 GetModuleFileNameW(self, path, PATH_CAPACITY) &&
                 WideCharToMultiByte(CP_UTF8, 0, path, -1, folder, PATH_CAPACITY, NULL, NULL);
    char *separator = found ? strrchr(folder, '\\') : NULL;
    *(separator ? separator + 1 : folder) = '\0';
    return folder;
}

static bool widen(const char *path, wchar_t wide[PATH_CAPACITY]) {
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, PATH_CAPACITY) > 0;
}

bool platform_file_exists(const char *path) {
    wchar_t wide[PATH_CAPACITY];
    return widen(path, wide) && GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES;
}

void *platform_open_unused(const char *path, struct failure *failure) {
    wchar_t wide[PATH_CAPACITY];
    /* For a damaged file Windows would open a dialog, and the host would wait for it. */
    DWORD error_mode;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &error_mode);
    HMODULE library =
        widen(path, wide) ? LoadLibraryExW(wide, NULL, LOAD_LIBRARY_SEARCH_SYSTEM32) : NULL;
    if (!library) {
        fail(failure, "The engine %s could not be loaded: Windows error %lu. Install rankmctp again.",
             path, GetLastError());
    }
    SetThreadErrorMode(error_mode, NULL);
    return library;
}

any_function platform_function(void *library, const char *name) {
    return (any_function)GetProcAddress(library, name);
}
