/* The signal with which the runtime stops its threads. It is SIGUSR1 on macOS, where R quits at it. */
#include "studies.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static atomic_int received, sender;
static int screen_size = 500;

static void count(int number) { received += number == SIGRTMIN; }

static void count_with_sender(int number, siginfo_t *info, void *context) {
    (void)context;
    sender = info->si_pid;
    count(number);
}

static void handle_with_info(void (*handler)(int, siginfo_t *, void *), struct sigaction *earlier) {
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO | SA_RESTART};
    CHECK(sigaction(SIGRTMIN, &action, earlier) == 0);
}

/* It collects garbage many times while other threads run. */
static void screen(int responses) {
    enum { MOST_RESPONSES = 8000, SUBJECTS = 24 };
    static double values[MOST_RESPONSES][SUBJECTS];
    static char labels[MOST_RESPONSES][12];
    static const char *names[MOST_RESPONSES + 1];
    static mctp_column columns[MOST_RESPONSES + 1];
    struct study study;
    make_study(&study, 3, SUBJECTS / 3, 1);
    uint64_t state = 1;
    for (int i = 0; i < responses; i++) {
        for (int row = 0; row < SUBJECTS; row++) {
            values[i][row] = (double)next_random(&state);
        }
        snprintf(labels[i], sizeof *labels, "%d", i);
        columns[i] = mctp_number_column(names[i] = labels[i], values[i], SUBJECTS);
    }
    names[responses] = NULL;
    columns[responses] = study.columns[GROUP];
    study.data.columns = columns;
    study.data.column_count = responses + 1;
    study.data.response = names;
    study.data.subject = NULL;
    mctp_options options = default_options();
    options.resamples = 200;
    options.threads = 4;
    mctp_result *result;
    expect(MCTP_OK, mctp_compare_many(&study.data, &options, NULL, &result), &result);
}

static void signal_parent(void) { CHECK(kill(getppid(), SIGRTMIN) == 0); }

static void await(int signals) {
    for (int waited = 0; received < signals && waited < 10000; waited++) {
        usleep(1000);
    }
    CHECK_THAT(received == signals, "The handler ran %d times, not %d.", received, signals);
}

static void check_that_only_another_process_is_heard(void) {
    received = 0;
    screen(screen_size);
    await(0);
    CHECK(run_in_child(signal_parent) == 0);
    await(1);
}

TEST(the_hosts_handler_gets_none_of_the_runtimes_signals) {
    screen_size = getenv("TEST_MODE") ? screen_size : 8000;
    signal(SIGRTMIN, count);
    check_that_only_another_process_is_heard();
}

TEST(the_hosts_handler_learns_who_sent_the_runtimes_signal) {
    handle_with_info(count_with_sender, NULL);
    screen(2);
    CHECK(sigqueue(getpid(), SIGRTMIN, (union sigval){0}) == 0);
    await(1);
    CHECK(sender == getpid());
}

/* As macOS leaves it in a program that a host has started. */
TEST(the_runtimes_signal_may_have_flags_but_no_handler) {
    struct sigaction action = {.sa_handler = SIG_DFL, .sa_flags = SA_SIGINFO};
    CHECK(sigaction(SIGRTMIN, &action, NULL) == 0);
    screen(screen_size);
    CHECK(run_in_child(signal_parent) == 0);
    screen(2);
}

static void start_in_parent(void) {
    skip_in_mode("qemu", "qemu cannot start a thread in the child of a threaded process");
    signal(SIGRTMIN, count);
    screen(2);
}

TEST(a_forked_child_keeps_its_parents_handler_of_the_runtimes_signal) {
    start_in_parent();
    CHECK(run_in_child(check_that_only_another_process_is_heard) == 0);
}

/* As in a child of R's mclapply, which then waits for its parent's signal. */
static void set_own_handler(void) {
    handle_with_info(count_with_sender, NULL);
    check_that_only_another_process_is_heard();
    CHECK(sender != 0);
}

TEST(a_forked_child_may_set_its_own_handler_of_the_runtimes_signal) {
    start_in_parent();
    CHECK(run_in_child(set_own_handler) == 0);
}

static struct sigaction chained;

static void count_and_chain(int number, siginfo_t *info, void *context) {
    count(number);
    chained.sa_sigaction(number, info, context);
}

TEST(a_handler_that_chains_to_the_runtimes_signal_handler_runs_once) {
    start_in_parent();
    handle_with_info(count_and_chain, &chained);
    CHECK(run_in_child(check_that_only_another_process_is_heard) == 0);
}
