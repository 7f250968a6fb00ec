/* Usage: PROGRAM [TEXT] runs the tests whose names contain TEXT. */
#include "harness.h"

#include <signal.h>
#include <stdarg.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_TESTS = 200, SKIPPED = 77, SECONDS_UNTIL_HUNG = 300 };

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
    _exit(EXIT_FAILURE);
}

void skip_test(const char *reason) {
    fprintf(stderr, "%s\n", reason);
    _exit(SKIPPED);
}

bool in_mode(const char *mode) {
    const char *current = getenv("TEST_MODE");
    return current && strcmp(current, mode) == 0;
}

void skip_in_mode(const char *mode, const char *reason) {
    if (in_mode(mode)) {
        skip_test(reason);
    }
}

int run_in_child(void (*body)(void)) {
    fflush(stdout);
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        static int depth;
        depth++;
        alarm(SECONDS_UNTIL_HUNG);
        body();
        if (depth > 1 && in_mode("asan")) {
            _exit(EXIT_SUCCESS); /* the leak check at exit needs the parent's threads */
        }
        exit(EXIT_SUCCESS);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child);
    return status;
}

int count_mappings(const char *text) {
    FILE *maps = fopen("/proc/self/maps", "r");
    CHECK(maps);
    int count = 0;
    for (char line[8192]; fgets(line, sizeof line, maps);) {
        count += strstr(line, text) != NULL;
    }
    fclose(maps);
    return count;
}

static const struct test *running;
static FILE *output;

static void run_captured(void) {
    dup2(fileno(output), STDOUT_FILENO);
    dup2(fileno(output), STDERR_FILENO);
    running->body();
}

int main(int argc, char **argv) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    int passed = 0, failed = 0, skipped = 0;
    for (running = tests; running < tests + test_count; running++) {
        if (argc > 1 && !strstr(running->name, argv[1])) {
            continue;
        }
        CHECK((output = tmpfile()));
        int status = run_in_child(run_captured);
        char printed[8192] = "";
        rewind(output);
        bool silent = fread(printed, 1, sizeof printed - 1, output) == 0;
        fclose(output);

        if (status == 0 && silent) {
            passed++;
        } else if (WIFEXITED(status) && WEXITSTATUS(status) == SKIPPED) {
            skipped++;
            printf("SKIP %s: %s", running->name, printed);
        } else {
            failed++;
            printf("FAIL %s %s\n%s", running->name,
                   WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "", printed);
        }
    }
    printf("%d passed, %d failed, %d skipped\n", passed, failed, skipped);
    return failed > 0 || passed == 0;
}
