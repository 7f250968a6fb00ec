#include "cpu.h"

const char *isa_name(enum isa isa) {
    static const char *const names[] = {"baseline", "avx2", "avx512"};
    return names[isa];
}

#ifdef __x86_64__

#include <cpuid.h>
#include <stdbool.h>
#ifdef _WIN32
#include <windows.h>
#endif

struct registers {
    unsigned eax, ebx, ecx, edx;
};

/* All zero if the processor has no such leaf. */
static struct registers cpuid(unsigned leaf) {
    struct registers found = {0, 0, 0, 0};
    __get_cpuid_count(leaf, 0, &found.eax, &found.ebx, &found.ecx, &found.edx);
    return found;
}

/* The registers that the operating system saves on a context switch. Needs OSXSAVE. */
static unsigned saved_state(void) {
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
#ifdef _WIN32
    /* The runtime asks Windows too, and Wine enables fewer than the system below it. */
    low &= (unsigned)GetEnabledXStateFeatures();
#endif
    return low;
}

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

/* The engines are built for the whole levels x86-64-v3 and -v4, and abort if a part is missing. */
enum isa best_isa(void) {
    const unsigned v2 = bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B;
    const unsigned v3 = bit_AVX | bit_FMA | bit_F16C | bit_MOVBE | bit_OSXSAVE;
    const unsigned v4 = bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL;
    const unsigned ymm_state = 0x06, zmm_state = 0xE6;

    unsigned extended = cpuid(7).ebx;
    if (!has_all(cpuid(1).ecx, v2 | v3) || !has_all(extended, bit_AVX2 | bit_BMI | bit_BMI2) ||
        !has_all(cpuid(0x80000001).ecx, bit_LZCNT) || !has_all(saved_state(), ymm_state)) {
        return ISA_BASELINE;
    }
    return has_all(extended, v4) && has_all(saved_state(), zmm_state) ? ISA_AVX512 : ISA_AVX2;
}

#else

enum isa best_isa(void) { return ISA_BASELINE; }

#endif
