/* Maps an engine. dlopen hands back a library that is mapped already, which in a forked child is
 * the parent's engine without its threads. The child therefore opens a private copy of the file. */
#include "../platform.h"
#include "system.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static bool is_mapped(const char *path) {
    void *library = dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
    if (library) {
        dlclose(library);
    }
    return library != NULL;
}

static void *open_library(const char *path, const char *engine_path, struct failure *failure) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!library) {
        fail(failure, "The engine %s could not be loaded: %s", engine_path, dlerror());
    }
    return library;
}

/* Writing past `ulimit -f` would raise SIGXFSZ, which ends the process. */
static bool may_write_copy_of(int source) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 &&
        (rlim_t)lseek(source, 0, SEEK_END) > limit.rlim_cur) {
        errno = EFBIG;
        return false;
    }
    return true;
}

static bool copy_bytes(int source, int target) {
    static char buffer[1 << 16]; /* under the loader's lock; a host's stack may be small */
    for (off_t done = 0;;) {
        ssize_t count = pread(source, buffer, sizeof buffer, done);
        if (count == 0) {
            return true;
        }
        if (count > 0) {
            count = write(target, buffer, (size_t)count);
        }
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count > 0 ? count : 0;
    }
}

static bool copy_file(const char *path, int target, struct failure *failure) {
    int source = target < 0 ? -1 : open(path, O_RDONLY | O_CLOEXEC);
    bool copied = source >= 0 && may_write_copy_of(source) && copy_bytes(source, target);
    if (!copied) {
        fail(failure,
             "A forked process needs its own copy of the engine %s, which could not be made: %s. "
             "Check that TMPDIR names a folder with free space.",
             path, strerror(errno));
    }
    if (source >= 0) {
        close(source);
    }
    return copied;
}

static void *open_copy_in_memory(const char *path, struct failure *failure) {
    /* dlopen knows libraries by name, and descriptors are reused, so each copy's name differs. */
    static char detour[PATH_CAPACITY / 2];
    int copy = strlen(detour) + sizeof "./" > sizeof detour ? -1 : system_memory_file();
    if (copy < 0) {
        return NULL;
    }
    char name[PATH_CAPACITY];
    snprintf(name, sizeof name, "/proc/self/fd/%s%d", strcat(detour, "./"), copy);
    bool ready = copy_file(path, copy, failure) && !is_mapped(name);
    void *library = ready ? open_library(name, path, failure) : NULL;
    close(copy);
    return library;
}

static void *open_copy_on_disk(const char *path, struct failure *failure) {
    const char *folder = getenv("TMPDIR");
    char name[PATH_CAPACITY];
    snprintf(name, sizeof name, "%s/rankmctp-engine-XXXXXX", folder && *folder ? folder : "/tmp");
    int copy = mkstemp(name);
    void *library = copy_file(path, copy, failure) ? open_library(name, path, failure) : NULL;
    if (copy >= 0) {
        close(copy);
        unlink(name);
    }
    return library;
}

void *platform_open_unused(const char *path, struct failure *failure) {
    if (!is_mapped(path)) {
        return open_library(path, path, failure);
    }
    void *library = open_copy_in_memory(path, failure);
    return library ? library : open_copy_on_disk(path, failure);
}

any_function platform_function(void *library, const char *name) {
    /* ISO C has no cast from an object pointer to a function pointer. */
    union {
        void *object;
        any_function function;
    } symbol = {dlsym(library, name)};
    return symbol.function;
}
