/* The loader's place in its process: its folder, its lock, and what happens at a fork. */
#include "../engine.h"
#include "../platform.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char folder[PATH_CAPACITY];

void platform_lock(void) { pthread_mutex_lock(&lock); }

void platform_unlock(void) { pthread_mutex_unlock(&lock); }

const char *platform_loader_folder(void) { return folder; }

bool platform_file_exists(const char *path) { return access(path, F_OK) == 0; }

static void enter_child(void) {
    forget_engine();
    platform_unlock();
}

/* The folder is resolved at once: the path may be relative, and the host may change directory. */
__attribute__((constructor)) static void attach(void) {
    Dl_info self;
    if (dladdr(folder, &self) && realpath(self.dli_fname, folder)) {
        strrchr(folder, '/')[1] = '\0';
    } else {
        folder[0] = '\0';
    }
    pthread_atfork(platform_lock, platform_unlock, enter_child);
}
