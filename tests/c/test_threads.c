/* Hosts that call from many threads, or end while a call runs. */
#include "studies.h"

#include <pthread.h>
#include <semaphore.h>
#include <sys/wait.h>

static void *compare_with_seed(void *seed_and_hash) {
    uint64_t *value = seed_and_hash;
    *value = threaded_comparison(*value);
    return NULL;
}

/* These are also the process's first calls, so the threads race to load the engine. */
TEST(calls_from_many_threads_give_the_serial_results) {
    pthread_t threads[16];
    uint64_t values[COUNT(threads)];
    for (size_t i = 0; i < COUNT(threads); i++) {
        values[i] = i;
        CHECK(pthread_create(&threads[i], NULL, compare_with_seed, &values[i]) == 0);
    }
    for (size_t i = 0; i < COUNT(threads); i++) {
        pthread_join(threads[i], NULL);
    }
    CHECK(values[0] != values[1]);
    for (size_t i = 0; i < COUNT(threads); i++) {
        CHECK(values[i] == threaded_comparison(i));
    }
}

TEST(a_thread_with_a_small_stack_can_make_the_first_call) {
    pthread_attr_t small;
    pthread_attr_init(&small);
    CHECK(pthread_attr_setstacksize(&small, 256 * 1024) == 0);
    pthread_t thread;
    uint64_t value = 1;
    CHECK(pthread_create(&thread, &small, compare_with_seed, &value) == 0);
    pthread_join(thread, NULL);
    CHECK(value == threaded_comparison(1));
}

static sem_t under_way;

static int32_t announce(double fraction, void *context) {
    (void)fraction, (void)context;
    return sem_post(&under_way);
}

static void *run_long_call(void *unused) {
    long_comparison(announce, NULL);
    return unused;
}

static void *keep_calling(void *unused) {
    for (;;) {
        threaded_comparison(1);
    }
    return unused;
}

static void exit_during_calls(void) {
    sem_init(&under_way, 0, 0);
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, keep_calling, NULL) == 0);
    CHECK(pthread_create(&thread, NULL, run_long_call, NULL) == 0);
    threaded_comparison(1);
    while (sem_wait(&under_way) != 0) {
    }
    exit(42);
}

static int32_t exit_now(double fraction, void *context) {
    (void)fraction, (void)context;
    exit(42);
}

static void exit_from_the_callback(void) { long_comparison(exit_now, NULL); }

TEST(the_host_can_exit_while_calls_run) {
    for (int round = 0; round < 10; round++) {
        int status = run_in_child(round % 5 ? exit_during_calls : exit_from_the_callback);
        CHECK(WIFEXITED(status) && WEXITSTATUS(status) == 42);
    }
}
