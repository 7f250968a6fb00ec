/* Makes Wine treat an engine as Windows does. It is for tests alone, and acts in memory as an
 * engine is loaded, so the files that are tested are the files that are shipped. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>
#include <winternl.h>

static void overwrite(void *slot, const void *value) {
    DWORD protection;
    VirtualProtect(slot, sizeof value, PAGE_READWRITE, &protection);
    *(const void **)slot = value;
    VirtualProtect(slot, sizeof value, protection, &protection);
}

static const IMAGE_OPTIONAL_HEADER *header_of(const char *image) {
    const IMAGE_DOS_HEADER *start = (const void *)image;
    return &((const IMAGE_NT_HEADERS *)(image + start->e_lfanew))->OptionalHeader;
}

/* Wine 8 does not confirm that it reports exception states. The collector then never interrupts a
 * computing thread, and can wait for it for half a minute. */
static BOOL WINAPI get_thread_context(HANDLE thread, CONTEXT *context) {
    DWORD asked = context->ContextFlags & CONTEXT_EXCEPTION_REQUEST;
    BOOL done = GetThreadContext(thread, context);
    context->ContextFlags |= asked ? CONTEXT_EXCEPTION_REPORTING : 0;
    return done;
}

/* Wine takes its loader's lock to look up a loaded module or a function, and holds another lock
 * while an ending thread waits for the collector. A starting thread wants both. So the look-ups of
 * the first collection that interrupts a thread can deadlock, and are made beforehand. */
static HMODULE kernel32, ntdll;
static struct {
    const char *name;
    FARPROC function;
} looked_up[] = {{.name = "InitializeContext2"}, {.name = "IsWow64Process2"},
                 {.name = "QueueUserAPC2"}, {.name = "RtlGetReturnAddressHijackTarget"}};
enum { LOOKED_UP = sizeof looked_up / sizeof *looked_up };

static void look_up_beforehand(void) {
    kernel32 = GetModuleHandleW(L"kernel32");
    ntdll = GetModuleHandleW(L"ntdll");
    for (int i = 0; i < LOOKED_UP; i++) {
        const char *name = looked_up[i].name;
        looked_up[i].function = GetProcAddress(strncmp(name, "Rtl", 3) ? kernel32 : ntdll, name);
    }
}

static HMODULE known_module(const wchar_t *name) {
    if (name && wcsncmp(name, L"kernel32", 8) == 0) {
        return kernel32;
    }
    return name && wcsncmp(name, L"ntdll", 5) == 0 ? ntdll : NULL;
}

static HMODULE WINAPI get_module_handle(const wchar_t *name) {
    return known_module(name) ? known_module(name) : GetModuleHandleW(name);
}

static HMODULE WINAPI load_library(const wchar_t *name, HANDLE file, DWORD flags) {
    return known_module(name) ? known_module(name) : LoadLibraryExW(name, file, flags);
}

static FARPROC WINAPI get_proc_address(HMODULE module, const char *name) {
    for (int i = 0; i < LOOKED_UP; i++) {
        if (strcmp(name, looked_up[i].name) == 0) {
            return looked_up[i].function;
        }
    }
    return GetProcAddress(module, name);
}

static void replace_import(char *image, const char *name, const void *replacement) {
    IMAGE_DATA_DIRECTORY imports = header_of(image)->DataDirectory[IMAGE_DIRECTORY_ENTRY_IAT];
    FARPROC real = GetProcAddress(kernel32, name);
    FARPROC *slots = (FARPROC *)(image + imports.VirtualAddress);
    for (size_t i = 0; i < imports.Size / sizeof *slots; i++) {
        if (slots[i] == real) {
            overwrite(&slots[i], replacement);
        }
    }
}

/* Wine ignores Control Flow Guard, so a function missing from the engine's table would crash only
 * on Windows. These stand in for its checks: an indirect call into the engine must be to a listed
 * function. The target is in rcx or rax, and only rax and r11, or r10 and r11, may change. */
uintptr_t guarded_image, guarded_size;
char *is_call_target;
void check_target(void), dispatch_to_target(void);

#define REQUIRE_LISTED(target, scratch)                                                            \
    "movq " target ", %r11; subq guarded_image(%rip), %r11; cmpq guarded_size(%rip), %r11; jae 1f;" \
    "movq is_call_target(%rip), " scratch "; cmpb $0, (" scratch ", %r11); jne 1f;"                \
    "movl $10, %ecx; int $0x29; 1:"
__asm__(".text; check_target:" REQUIRE_LISTED("%rcx", "%rax") "retq;"
        "dispatch_to_target:" REQUIRE_LISTED("%rax", "%r10") "jmpq *%rax");

/* The part of IMAGE_LOAD_CONFIG_DIRECTORY64 that mingw-w64's header lacks. */
struct load_config {
    char earlier_fields[112];
    void *check_slot, *dispatch_slot;
    const uint32_t *targets;
    uint64_t target_count;
};

static void enforce_control_flow_guard(char *image) {
    const IMAGE_OPTIONAL_HEADER *header = header_of(image);
    const struct load_config *config =
        (void *)(image + header->DataDirectory[IMAGE_DIRECTORY_ENTRY_LOAD_CONFIG].VirtualAddress);
    guarded_image = (uintptr_t)image;
    guarded_size = header->SizeOfImage;
    is_call_target = calloc(guarded_size, 1);
    for (uint64_t i = 0; i < config->target_count; i++) {
        is_call_target[config->targets[i]] = 1;
    }
    overwrite(config->check_slot, check_target);
    overwrite(config->dispatch_slot, dispatch_to_target);
}

struct loaded_dll {
    ULONG flags;
    const UNICODE_STRING *path, *name;
    char *image;
};
typedef void CALLBACK dll_watcher(ULONG reason, const struct loaded_dll *dll, void *context);
typedef NTSTATUS NTAPI watch_dlls(ULONG flags, dll_watcher *watcher, void *context, void **cookie);

static void CALLBACK mend_engines(ULONG reason, const struct loaded_dll *dll, void *context) {
    enum { LOADED = 1 };
    (void)context;
    if (reason == LOADED && wcsstr(dll->name->Buffer, L"librankmctp-engine-")) {
        replace_import(dll->image, "GetThreadContext", get_thread_context);
        replace_import(dll->image, "GetModuleHandleW", get_module_handle);
        replace_import(dll->image, "LoadLibraryExW", load_library);
        replace_import(dll->image, "GetProcAddress", get_proc_address);
        enforce_control_flow_guard(dll->image);
    }
}

__attribute__((constructor)) static void start_watching(void) {
    look_up_beforehand();
    void *watch = GetProcAddress(ntdll, "LdrRegisterDllNotification"), *cookie;
    ((watch_dlls *)watch)(0, mend_engines, NULL, &cookie);
}
