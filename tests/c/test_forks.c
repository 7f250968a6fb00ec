/* Hosts that fork, as R's mclapply and Python's multiprocessing do. */
#include "studies.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static uint64_t expected;

static void call_in_parent(void) {
    skip_in_mode("qemu", "qemu cannot start a thread in the child of a threaded process");
    expected = threaded_comparison(1);
}

static void check_call(void) { CHECK(threaded_comparison(1) == expected); }

static void *check_call_on_thread(void *unused) {
    check_call();
    return unused;
}

static void on_new_thread(void *(*body)(void *)) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, body, NULL) == 0);
    pthread_join(thread, NULL);
}

static void check_calls_on_two_threads(void) {
    on_new_thread(check_call_on_thread);
    check_call();
}

TEST(a_forked_child_gets_the_parents_results) {
    call_in_parent();
    CHECK(run_in_child(check_call) == 0);
    CHECK(run_in_child(check_calls_on_two_threads) == 0);
    check_call();
}

static int generations_left;

static void call_and_fork_again(void) {
    check_call();
    if (generations_left-- > 0) {
        CHECK(run_in_child(call_and_fork_again) == 0);
        check_call();
    }
}

static void fork_again_without_calling(void) { CHECK(run_in_child(check_call) == 0); }

TEST(a_fork_of_a_fork_works) {
    call_in_parent();
    generations_left = 5;
    CHECK(run_in_child(call_and_fork_again) == 0);
    CHECK(run_in_child(fork_again_without_calling) == 0);
}

static mctp_result *inherited;

static void use_inherited_result(void) {
    CHECK(number(inherited, "summary", "abi_version", 0) == MCTP_ABI_VERSION);
    mctp_result_free(inherited);
    CHECK(count_mappings("memfd:rankmctp") == 0);
}

TEST(a_child_frees_an_inherited_result_without_an_engine) {
    CHECK(mctp_about(&inherited) == MCTP_OK);
    CHECK(run_in_child(use_inherited_result) == 0);
    mctp_result_free(inherited);
}

static void call_without_room_for_files(void) {
    CHECK(setrlimit(RLIMIT_FSIZE, &(struct rlimit){65536, 65536}) == 0);
    mctp_result *result;
    CHECK_CONTAINS(expect(MCTP_NO_ENGINE, mctp_about(&result), &result)->message, "copy");
}

TEST(a_child_that_cannot_copy_the_engine_says_so) {
    call_in_parent();
    CHECK(run_in_child(call_without_room_for_files) == 0);
}

static void skip_racing_forks(void) {
    skip_in_mode("asan", "AddressSanitizer's allocator can stay locked in such a child");
}

static atomic_bool stop;

/* Small calls allocate fast, so that many forks fall into a garbage collection. */
static void *keep_calling(void *unused) {
    static struct study study;
    make_study(&study, 4, 40, 6);
    while (!stop) {
        mctp_result *result;
        CHECK(mctp_covariance(&study.data, NULL, &result) == MCTP_OK);
        mctp_result_free(result);
    }
    return unused;
}

static int32_t stop_when_told(double fraction, void *context) {
    (void)fraction, (void)context;
    return stop;
}

static void *run_long_call(void *unused) {
    long_comparison(stop_when_told, NULL);
    return unused;
}

TEST(a_fork_during_other_threads_calls_works) {
    skip_racing_forks();
    call_in_parent();
    pthread_t small_calls, long_call;
    CHECK(pthread_create(&small_calls, NULL, keep_calling, NULL) == 0);
    CHECK(pthread_create(&long_call, NULL, run_long_call, NULL) == 0);
    for (int round = 0; round < 40; round++) {
        CHECK(run_in_child(check_call) == 0);
    }
    stop = true;
    pthread_join(small_calls, NULL);
    pthread_join(long_call, NULL);
}

static void call(void) { threaded_comparison(1); }

static void *load_engine(void *unused) {
    default_options();
    return unused;
}

static useconds_t delay;

static void fork_while_loading(void) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, load_engine, NULL) == 0);
    usleep(delay);
    CHECK(run_in_child(call) == 0);
    pthread_join(thread, NULL);
}

TEST(a_fork_while_the_engine_loads_works) {
    skip_racing_forks();
    skip_in_mode("qemu", "qemu cannot start a thread in the child of a threaded process");
    for (delay = 0; delay < 4000; delay += 200) {
        CHECK(run_in_child(fork_while_loading) == 0);
    }
}
