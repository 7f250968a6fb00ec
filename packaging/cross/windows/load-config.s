# The load configuration, which Microsoft's static C runtime would supply. Through it Windows seeds
# the stack cookie and, in a host that uses Control Flow Guard, installs its checks of indirect calls.

        .data
        .p2align 3
        .globl  __security_cookie
__security_cookie:
        .quad   0x2B992DDFA232          # Windows replaces only this value

# In any other host these two stay, and check nothing.
        .text
        .p2align 4
accept_target:
        retq
        .p2align 4
jump_to_target:
        jmpq    *%rax

        .section .00cfg, "dr"
        .p2align 3
        .globl  __guard_check_icall_fptr, __guard_dispatch_icall_fptr
__guard_check_icall_fptr:
        .quad   accept_target
__guard_dispatch_icall_fptr:
        .quad   jump_to_target

# IMAGE_LOAD_CONFIG_DIRECTORY64. The linker defines the tables, their counts and the flags.
        .section .rdata, "dr"
        .p2align 3
        .globl  _load_config_used
_load_config_used:
        .long   load_config_end - _load_config_used
        .fill   84
        .quad   __security_cookie
        .fill   16                      # exception handlers, for 32-bit code
        .quad   __guard_check_icall_fptr, __guard_dispatch_icall_fptr
        .quad   __guard_fids_table, __guard_fids_count
        .long   __guard_flags
        .fill   12                      # code integrity
        .quad   __guard_iat_table, __guard_iat_count
        .quad   __guard_longjmp_table, __guard_longjmp_count
load_config_end:
