/* The tests' processes on systems with fork. */
#include "processes.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

bool in_mode(const char *mode) {
    const char *current = getenv("TEST_MODE");
    return current && strcmp(current, mode) == 0;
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

void prepare_processes(int argc, char **argv) {
    (void)argc, (void)argv;
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static void (*captured_body)(void);
static FILE *output;

static void run_into_output(void) {
    dup2(fileno(output), STDOUT_FILENO);
    dup2(fileno(output), STDERR_FILENO);
    captured_body();
}

void run_captured(void (*body)(void), struct outcome *outcome) {
    CHECK((output = tmpfile()));
    captured_body = body;
    int status = run_in_child(run_into_output);
    outcome->exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    snprintf(outcome->ending, sizeof outcome->ending, "%s",
             WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "");
    rewind(output);
    outcome->printed[fread(outcome->printed, 1, sizeof outcome->printed - 1, output)] = '\0';
    fclose(output);
}
