/* The engines' stack-cookies.c, on frames laid out as Microsoft's compiler lays them out. */
#include "harness.h"

#include <stdint.h>
#include <windows.h>

enum { REACHED_THE_TOP = 42 };

uintptr_t __security_cookie = 0x123456789ABC;

/* Each stores its cookie and calls `body` with that address, which never returns. */
typedef void guarded_function(void (*body)(uintptr_t *cookie));
guarded_function plain_frame, frame_with_register, realigned_frame;

#define GUARDED(name, frame_register, mixed_with, address, place)                                  \
    __asm__(".text; .globl " #name "; .seh_proc " #name "; " #name ":"                             \
            "pushq %rbp; .seh_pushreg %rbp; subq $0x80, %rsp; .seh_stackalloc 0x80;"               \
            frame_register ".seh_endprologue; movq %rcx, %rdx;" address                            \
            "movq __security_cookie(%rip), %rax; xorq " mixed_with ", %rax; movq %rax, (%rcx);"    \
            "callq *%rdx; ud2; .seh_handler __GSHandlerCheck, @unwind, @except;"                   \
            ".seh_handlerdata; .long " place "; .text; .seh_endproc")

GUARDED(plain_frame, "", "%rsp", "leaq 0x30(%rsp), %rcx;", "0x30");
GUARDED(frame_with_register, "leaq 0x20(%rsp), %rbp; .seh_setframe %rbp, 0x20;", "%rbp",
        "leaq 0x48(%rsp), %rcx;", "0x4B");
GUARDED(realigned_frame, "", "%rsp", "leaq 0x60(%rsp), %rcx; andq $-32, %rcx; addq $8, %rcx;",
        "0x0C, 0x60, 32");

static LONG WINAPI at_the_top(EXCEPTION_POINTERS *exception) {
    _exit(exception->ExceptionRecord->ExceptionCode == 0xE0000001 ? REACHED_THE_TOP : EXIT_FAILURE);
}

static void throw_through(uintptr_t *cookie) {
    (void)cookie;
    SetUnhandledExceptionFilter(at_the_top);
    RaiseException(0xE0000001, 0, 0, NULL);
}

static void overrun_and_throw(uintptr_t *cookie) {
    *cookie ^= 0x100;
    throw_through(cookie);
}

#define TEST_FRAME(frame)                                                                          \
    static void frame##_intact(void) { frame(throw_through); }                                     \
    static void frame##_overrun(void) { frame(overrun_and_throw); }                                \
    TEST(an_exception_passes_a_##frame##_only_if_its_cookie_is_intact) {                           \
        CHECK(run_in_child(frame##_intact) == REACHED_THE_TOP);                                    \
        CHECK(run_in_child(frame##_overrun) == (int)STATUS_STACK_BUFFER_OVERRUN);                  \
    }

TEST_FRAME(plain_frame)
TEST_FRAME(frame_with_register)
TEST_FRAME(realigned_frame)
