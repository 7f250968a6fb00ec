/* Untested: this file has not been run on Windows. There is no fork, so one engine is enough. */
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
    HMODULE library = widen(path, wide) ? LoadLibraryW(wide) : NULL;
    if (!library) {
        fail(failure, "The engine %s could not be loaded: Windows error %lu.", path, GetLastError());
    }
    return library;
}

any_function platform_function(void *library, const char *name) {
    return (any_function)GetProcAddress(library, name);
}

bool platform_plan_runtime(struct runtime_plan *plan, struct failure *failure) {
    (void)failure;
    plan->heap_range = 0;
    return true;
}

int32_t platform_start_runtime(abi_function first_call, const struct runtime_plan *plan) {
    (void)plan;
    return first_call();
}
