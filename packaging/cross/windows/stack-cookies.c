/* The checks that the .NET runtime, compiled with Microsoft's /GS, makes for overrun stack buffers. */
#include <stdint.h>

extern uintptr_t __security_cookie;

/* Callers rely on the check changing no register. int 0x29 ends the process with the code in ecx. */
__attribute__((naked)) void __security_check_cookie(uintptr_t cookie) {
    __asm__("cmpq __security_cookie(%rip), %rcx; jne 1f; retq; 1: movl $2, %ecx; int $0x29");
}

__attribute__((naked)) void __report_rangecheckfailure(void) { __asm__("movl $8, %ecx; int $0x29"); }

/* What the compiler records for a function with a cookie. */
struct cookie_place {
    int32_t offset_and_flags;
    int32_t aligned_base, alignment; /* only if REALIGNED */
};
enum { REALIGNED = 4, ALL_FLAGS = 7 };

/* The start of DISPATCHER_CONTEXT. */
struct dispatcher {
    uintptr_t instruction;
    const uint8_t *image;
    const struct {
        uint32_t begin, end, unwind_info;
    } *function;
    uintptr_t unread[4];
    const struct cookie_place *place;
};

/* An exception leaves a function without passing the check at its end, so Windows calls this. The
 * stored cookie is mixed with the function's frame register, or else with its stack pointer. */
int __GSHandlerCheck(void *exception, uintptr_t frame, void *context,
                     const struct dispatcher *dispatcher) {
    enum { CONTINUE_SEARCH = 1 };
    const struct cookie_place *place = dispatcher->place;
    uintptr_t base = frame;
    if (place->offset_and_flags & REALIGNED) {
        base = (frame + (uintptr_t)place->aligned_base) & -(uintptr_t)place->alignment;
    }
    uintptr_t stored = *(const uintptr_t *)(base + (uintptr_t)(place->offset_and_flags & ~ALL_FLAGS));

    uint8_t register_and_offset = dispatcher->image[dispatcher->function->unwind_info + 3];
    uintptr_t mixed_with = frame + (register_and_offset & 0x0F ? register_and_offset & 0xF0 : 0);
    __security_check_cookie(stored ^ mixed_with);
    return CONTINUE_SEARCH;
}
