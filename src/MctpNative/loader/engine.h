/* The engine of this process: chosen for the CPU, started on first use, replaced after a fork. */
#ifndef MCTP_LOADER_ENGINE_H
#define MCTP_LOADER_ENGINE_H

#ifdef _WIN32
#define MCTP_API __declspec(dllexport)
#else
#define MCTP_API __attribute__((visibility("default")))
#endif

#include "failure.h"
#include "functions.h"
#include "rankmctp.h"

struct engine {
#define DECLARE_POINTER(name, ...) __typeof__(name) *name;
    INIT_FUNCTIONS(DECLARE_POINTER)
    ANALYSIS_FUNCTIONS(DECLARE_POINTER)
#undef DECLARE_POINTER
};

/* NULL, with the reason in `failure`, if no engine can run. */
const struct engine *current_engine(struct failure *failure);

/* For the child of a fork, with the lock held. The threads of the parent's engine are gone. */
void forget_engine(void);

#endif
