/* The tests' processes without fork: the program starts itself once for each test. */
#include "processes.h"

#include <io.h>
#include <process.h>
#include <windows.h>

enum { HUNG = 78 };

bool in_mode(const char *mode) { return strcmp(mode, "windows") == 0; }

/* The child is loaded at another address, so it finds the body by its distance from this function. */
int run_in_child(void (*body)(void)) {
    wchar_t program[MAX_PATH], distance[32];
    CHECK(GetModuleFileNameW(NULL, program, MAX_PATH));
    _i64tow((intptr_t)body - (intptr_t)run_in_child, distance, 10);
    fflush(stdout);
    return (int)_wspawnl(_P_WAIT, program, L"tests", L"--child", distance, NULL);
}

static DWORD WINAPI end_if_hung(void *unused) {
    (void)unused;
    Sleep(SECONDS_UNTIL_HUNG * 1000);
    TerminateProcess(GetCurrentProcess(), HUNG); /* an orderly exit could hang as well */
    return 0;
}

void prepare_processes(int argc, char **argv) {
    if (argc == 3 && strcmp(argv[1], "--child") == 0) {
        CreateThread(NULL, 0, end_if_hung, NULL, 0, NULL);
        ((void (*)(void))((intptr_t)run_in_child + atoll(argv[2])))();
        exit(EXIT_SUCCESS);
    }
}

void run_captured(void (*body)(void), struct outcome *outcome) {
    char *name = _tempnam(NULL, "rankmctp");
    FILE *output = name ? fopen(name, "w+") : NULL;
    CHECK(output);
    fflush(stdout);
    int own_output = _dup(1), own_errors = _dup(2);
    _dup2(_fileno(output), 1);
    _dup2(_fileno(output), 2);
    outcome->exit_code = run_in_child(body);
    _dup2(own_output, 1);
    _dup2(own_errors, 2);
    _close(own_output);
    _close(own_errors);

    snprintf(outcome->ending, sizeof outcome->ending, "%#x%s", (unsigned)outcome->exit_code,
             outcome->exit_code == HUNG ? " It hangs." : "");
    rewind(output);
    outcome->printed[fread(outcome->printed, 1, sizeof outcome->printed - 1, output)] = '\0';
    fclose(output);
    remove(name);
    free(name);
}
