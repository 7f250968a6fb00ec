/* The start-up code of Microsoft's static C runtime, as far as the .NET runtime needs it in a DLL.
 * All else comes from the Universal C Runtime, which is part of Windows 10 and later. */
#include <stddef.h>
#include <stdint.h>

typedef void (*action)(void);
typedef void (*tls_callback)(void *module, unsigned reason, void *reserved);
enum { PROCESS_DETACH, PROCESS_ATTACH, THREAD_ATTACH };

struct onexit_table {
    action *first, *last, *end;
};

#define IMPORTED __declspec(dllimport)
IMPORTED void *malloc(size_t);
IMPORTED void free(void *);
IMPORTED int _initialize_onexit_table(struct onexit_table *);
IMPORTED int _register_onexit_function(struct onexit_table *, action);
IMPORTED int _execute_onexit_table(struct onexit_table *);
IMPORTED int QueryPerformanceCounter(uint64_t *);
int DllMain(void *module, unsigned reason, void *reserved);
extern uintptr_t __security_cookie;

#define IN_SECTION(name) __attribute__((section(name), used))

/* Every object that uses floating point refers to this. */
int _fltused;

/* C++'s new(std::nothrow) and delete, under Microsoft's mangled names. */
const char nothrow __asm__("?nothrow@std@@3Unothrow_t@1@B") = 0;
void *new_object(size_t, const void *) __asm__("??2@YAPEAX_KAEBUnothrow_t@std@@@Z");
void *new_array(size_t, const void *) __asm__("??_U@YAPEAX_KAEBUnothrow_t@std@@@Z");
void delete_object(void *, size_t) __asm__("??3@YAXPEAX_K@Z");
void delete_array(void *) __asm__("??_V@YAXPEAX@Z");

void *new_object(size_t bytes, const void *tag) { return malloc(bytes ? bytes : 1); }
void *new_array(size_t bytes, const void *tag) { return malloc(bytes ? bytes : 1); }
void delete_object(void *block, size_t bytes) { free(block); }
void delete_array(void *block) { free(block); }

/* The linker sorts sections by what follows the $, so these bracket the runtime's entries. */
IN_SECTION(".CRT$XCA") static const action constructors_start = 0;
IN_SECTION(".CRT$XCZ") static const action constructors_end = 0;
IN_SECTION(".CRT$XDA") static const action thread_constructors_start = 0;
IN_SECTION(".CRT$XDZ") static const action thread_constructors_end = 0;

static void run_between(const action *start, const action *end) {
    __asm__("" : "+r"(start), "+r"(end)); /* to the compiler they are unrelated objects */
    for (; start < end; start++) {
        if (*start) {
            (*start)();
        }
    }
}

/* Threads that are older than the DLL get no callback, and construct their locals on demand. */
_Thread_local char __tls_guard;

void __dyn_tls_on_demand_init(void) {
    if (!__tls_guard) {
        __tls_guard = 1;
        run_between(&thread_constructors_start, &thread_constructors_end);
    }
}

void __dyn_tls_init(void *module, unsigned reason, void *reserved) {
    if (reason == THREAD_ATTACH) {
        __dyn_tls_on_demand_init();
    }
}

/* IMAGE_TLS_DIRECTORY64, which the linker finds by this name. */
unsigned _tls_index;
IN_SECTION(".tls") char _tls_start = 0;
IN_SECTION(".tls$ZZZ") char _tls_end = 0;
static const tls_callback tls_callbacks[] = {__dyn_tls_init, NULL};
const struct {
    const void *start, *end, *index, *callbacks;
    unsigned zero_fill, characteristics;
} _tls_used = {&_tls_start, &_tls_end, &_tls_index, tls_callbacks, 0, 0};

static struct onexit_table at_detach;

int atexit(action function) { return _register_onexit_function(&at_detach, function); }

static void seed_cookie_unless_windows_did(void *module) {
    if (__security_cookie == 0x2B992DDFA232) {
        uint64_t ticks;
        QueryPerformanceCounter(&ticks);
        __security_cookie = (ticks * 0x9E3779B97F4A7C15 ^ (uintptr_t)&ticks ^ (uintptr_t)module) >> 16;
    }
}

int _DllMainCRTStartup(void *module, unsigned reason, void *reserved) {
    if (reason == PROCESS_ATTACH) {
        seed_cookie_unless_windows_did(module);
        _initialize_onexit_table(&at_detach);
        run_between(&constructors_start, &constructors_end);
        __dyn_tls_on_demand_init();
    }
    int result = DllMain(module, reason, reserved);
    if (reason == PROCESS_DETACH) {
        _execute_onexit_table(&at_detach);
    }
    return result;
}
