/* Usage: PROGRAM [TEXT] runs the tests whose names contain TEXT. */
#include "processes.h"

#include <stdarg.h>
#include <unistd.h>

enum { MOST_TESTS = 200 };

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
    va_end(arguments);
    fflush(stderr);
    _exit(EXIT_FAILURE);
}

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

int main(int argc, char **argv) {
    prepare_processes(argc, argv);
    int passed = 0, failed = 0, skipped = 0;
    for (const struct test *test = tests; test < tests + test_count; test++) {
        if (argc > 1 && !strstr(test->name, argv[1])) {
            continue;
        }
        struct outcome outcome;
        run_captured(test->body, &outcome);
        if (outcome.exit_code == 0 && !*outcome.printed) {
            passed++;
        } else if (outcome.exit_code == SKIPPED) {
            skipped++;
            printf("SKIP %s: %s", test->name, outcome.printed);
        } else {
            failed++;
            printf("FAIL %s %s\n%s", test->name, outcome.ending, outcome.printed);
        }
    }
    printf("%d passed, %d failed, %d skipped\n", passed, failed, skipped);
    return failed > 0 || passed == 0;
}
