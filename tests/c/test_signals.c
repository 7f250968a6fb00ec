/* The host's own signal handling still works once an engine runs. */
#include "studies.h"

#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number) { interrupted = signal_number; }

static int32_t interrupt_then_cancel(double fraction, void *context) {
    (void)fraction, (void)context;
    return interrupted ? 1 : kill(getpid(), SIGINT);
}

TEST(the_hosts_interrupt_handler_runs_during_a_call) {
    signal(SIGINT, note_interrupt);
    CHECK(long_comparison(interrupt_then_cancel, NULL) == MCTP_CANCELLED);
    CHECK(interrupted == SIGINT);
}

TEST(only_the_runtimes_own_signals_change_hands) {
    struct sigaction before[NSIG] = {0}, after[NSIG] = {0};
    signal(SIGPIPE, SIG_DFL);
    for (int i = 1; i < NSIG; i++) {
        sigaction(i, NULL, &before[i]);
    }
    threaded_comparison(1);
    for (int i = 1; i < NSIG; i++) {
        sigaction(i, NULL, &after[i]);
        CHECK_THAT(after[i].sa_handler == before[i].sa_handler || i == SIGSEGV || i == SIGFPE ||
                       i == SIGRTMIN,
                   "The handler of \"%s\" changed.", strsignal(i));
    }
}

static void handle_faults(void (*handler)(int), int flags) {
    static char stack[256 * 1024];
    CHECK(sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL) == 0);
    CHECK(sigaction(SIGSEGV, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL) ==
          0);
}

static sigjmp_buf top_level;

static void return_to_top_level(int signal_number) { siglongjmp(top_level, signal_number); }

static volatile bool bottomless = true;

static int recurse(volatile char *caller) {
    volatile char frame[1024] = {caller[0]};
    return bottomless ? recurse(frame) + frame[1] : 0;
}

/* As in R: the handler runs on an alternate stack, and jumps out without restoring the mask. */
TEST(a_host_recovers_from_each_stack_overflow) {
    skip_in_mode("asan", "AddressSanitizer keeps its own alternate stack");
    struct rlimit stack;
    getrlimit(RLIMIT_STACK, &stack);
    stack.rlim_cur = stack.rlim_cur < 8 << 20 ? stack.rlim_cur : 8 << 20;
    setrlimit(RLIMIT_STACK, &stack);
    handle_faults(return_to_top_level, SA_ONSTACK | SA_NODEFER);
    const uint64_t before = threaded_comparison(1);
    static int overflows;
    if (sigsetjmp(top_level, 0) == 0 || ++overflows < 3) {
        recurse(&(char){0});
    }
    CHECK(overflows == 3 && threaded_comparison(1) == before);
}

static void call_then_fault(void) {
    threaded_comparison(1);
    freopen("/dev/null", "w", stderr) ? (void)0 : abort(); /* qemu reports the fault */
    *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0) = 1;
}

static int report_pipe[2];

/* As Python's faulthandler does: report, step aside, and raise the signal again. */
static void report_fault(int signal_number) {
    if (write(report_pipe[1], "!", 1) == 1) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
}

static void fault_with_handler(void) {
    handle_faults(report_fault, SA_ONSTACK | SA_NODEFER);
    call_then_fault();
}

TEST(a_fault_in_the_host_reaches_its_handler_or_ends_it) {
    skip_in_mode("asan", "AddressSanitizer handles faults itself");
    CHECK(pipe(report_pipe) == 0);
    int status = run_in_child(fault_with_handler);
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV);
    close(report_pipe[1]);
    char report[2];
    CHECK(read(report_pipe[0], report, sizeof report) == 1);

    status = run_in_child(call_then_fault);
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV);
}
