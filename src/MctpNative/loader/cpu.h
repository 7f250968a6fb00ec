/* Which engines this processor and operating system can run. */
#ifndef MCTP_LOADER_CPU_H
#define MCTP_LOADER_CPU_H

/* Each includes those before it. */
enum isa { ISA_BASELINE, ISA_AVX2, ISA_AVX512 };

enum isa best_isa(void);
const char *isa_name(enum isa isa);

#endif
