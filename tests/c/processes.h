/* What the harness needs from the operating system: see processes.c, here and for Windows. */
#ifndef PROCESSES_H
#define PROCESSES_H

#include "harness.h"

enum { SKIPPED = 77, SECONDS_UNTIL_HUNG = 300 };

struct outcome {
    int exit_code; /* not 0 if the process did not exit by itself */
    char ending[64]; /* how it ended, if that needs saying */
    char printed[8192];
};

/* The first call of main. A process that was started for one test runs it and does not return. */
void prepare_processes(int argc, char **argv);

/* Runs `body` in a process of its own, and keeps what it prints. */
void run_captured(void (*body)(void), struct outcome *outcome);

#endif
