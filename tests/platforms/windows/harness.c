/* tests/c/harness.c without fork: the program starts itself once for each test.
 * Usage: PROGRAM [TEXT] runs the tests whose names contain TEXT. */
#include "harness.h"

#include <io.h>
#include <process.h>
#include <stdarg.h>
#include <windows.h>

enum { MOST_TESTS = 200, SKIPPED = 77, HUNG = 78, SECONDS_UNTIL_HUNG = 300 };

static struct test {
    const char *name;
    void (*body)(void);
} tests[MOST_TESTS];
static int test_count;

void add_test(const char *name, void (*body)(void)) {
    CHECK(test_count < MOST_TESTS);
    tests[test_count++] = (struct test){name, body};
}

void fail_test(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: ", file, line);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    fflush(stderr);
    va_end(arguments);
    _exit(EXIT_FAILURE);
}

bool in_mode(const char *mode) { return strcmp(mode, "windows") == 0; }

void skip_test(const char *reason) {
    fprintf(stderr, "%s\n", reason);
    fflush(stderr);
    _exit(SKIPPED);
}

void skip_in_mode(const char *mode, const char *reason) {
    if (in_mode(mode)) {
        skip_test(reason);
    }
}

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

static int run_captured(void (*body)(void), char *printed, size_t capacity) {
    char *name = _tempnam(NULL, "rankmctp");
    FILE *output = name ? fopen(name, "w+") : NULL;
    CHECK(output);
    fflush(stdout);
    int own_output = _dup(1), own_errors = _dup(2);
    _dup2(_fileno(output), 1);
    _dup2(_fileno(output), 2);
    int status = run_in_child(body);
    _dup2(own_output, 1);
    _dup2(own_errors, 2);
    _close(own_output);
    _close(own_errors);

    rewind(output);
    printed[fread(printed, 1, capacity - 1, output)] = '\0';
    fclose(output);
    remove(name);
    free(name);
    return status;
}

int main(int argc, char **argv) {
    if (argc == 3 && strcmp(argv[1], "--child") == 0) {
        CreateThread(NULL, 0, end_if_hung, NULL, 0, NULL);
        ((void (*)(void))((intptr_t)run_in_child + atoll(argv[2])))();
        return EXIT_SUCCESS;
    }
    int passed = 0, failed = 0, skipped = 0;
    for (const struct test *test = tests; test < tests + test_count; test++) {
        if (argc > 1 && !strstr(test->name, argv[1])) {
            continue;
        }
        char printed[8192];
        int status = run_captured(test->body, printed, sizeof printed);
        if (status == 0 && !*printed) {
            passed++;
        } else if (status == SKIPPED) {
            skipped++;
            printf("SKIP %s: %s", test->name, printed);
        } else {
            failed++;
            printf("FAIL %s %#x\n%s", test->name, (unsigned)status,
                   status == HUNG ? "It hangs.\n" : printed);
        }
    }
    printf("%d passed, %d failed, %d skipped\n", passed, failed, skipped);
    return failed > 0 || passed == 0;
}
