/* What a host passes on without meaning to: its environment, and threads that are ending. */
#include "studies.h"

#include <dirent.h>
#include <pthread.h>

static const char *variable, *value;

static void call_under_variable(void) {
    CHECK(setenv(variable, value, 1) == 0);
    struct study study;
    make_study(&study, 3, 10, 1);
    CHECK(rows(run(mctp_effects, &study.data, NULL), "table") == 3);
    CHECK_TEXT(getenv(variable), value);
}

TEST(settings_for_dotnet_programs_do_not_reach_the_engine) {
    static const char *const settings[][2] = {
        {"DOTNET_GCLargePages", "1"},       {"DOTNET_GCHeapHardLimitSOH", "10000000"},
        {"DOTNET_GCHeapHardLimit", "1000"}, {"DOTNET_GCHeapHardLimitLOHPercent", "1"},
        {"DOTNET_GCRegionRange", "1000"},   {"DOTNET_GCName", "absent.so"},
        {"DOTNET_gcServer", "1"},           {"DOTNET_Thread_DefaultStackSize", "FFFFFFFFFFFF"},
        {"COMPlus_GCLargePages", "1"}};
    for (size_t i = 0; i < COUNT(settings); i++) {
        variable = settings[i][0], value = settings[i][1];
        CHECK_THAT(run_in_child(call_under_variable) == 0, "Failed under %s.", variable);
    }
}

static int count_threads(void) {
    DIR *tasks = opendir("/proc/self/task");
    CHECK(tasks);
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(tasks));) {
        count += entry->d_name[0] != '.';
    }
    closedir(tasks);
    return count;
}

struct thread_watch {
    int most, visits;
};

static int32_t watch_threads(double fraction, void *context) {
    struct thread_watch *watch = context;
    int now = count_threads();
    watch->most = now > watch->most ? now : watch->most;
    return fraction > 0 && ++watch->visits == 4;
}

/* With the calling thread. */
static int threads_of_long_call(int64_t threads) {
    struct study study;
    make_study(&study, 2, 80, 6);
    struct thread_watch watch = {0, 0};
    mctp_options options = default_options();
    options.term = MCTP_NAMES("time");
    options.resamples = 1000000000;
    options.threads = threads;
    options.progress = watch_threads;
    options.progress_context = &watch;
    int before = count_threads();
    mctp_result *result;
    expect(MCTP_CANCELLED, mctp_compare(&study.data, &options, &result), &result);
    return watch.most - before + 1;
}

static void count_threads_under_variable(void) {
    CHECK(setenv(variable, "1", 1) == 0);
    CHECK(threads_of_long_call(0) == 1);
    CHECK(threads_of_long_call(3) >= 3);
}

TEST(the_hosts_thread_limits_cap_the_default_alone) {
    static const char *const names[] = {"OMP_NUM_THREADS", "OMP_THREAD_LIMIT",
                                        "SLURM_CPUS_PER_TASK"};
    for (size_t i = 0; i < COUNT(names); i++) {
        variable = names[i];
        CHECK_THAT(run_in_child(count_threads_under_variable) == 0, "Failed under %s.", variable);
    }
}

static pthread_key_t key;
static mctp_result *made_by_thread;
static int rounds_left, refusals;

static void call_while_ending(void *unused) {
    mctp_result_free(made_by_thread);
    made_by_thread = NULL;
    mctp_result *result;
    mctp_status status = mctp_about(&result);
    if (status != MCTP_OK) {
        CHECK(status == MCTP_NO_ENGINE);
        CHECK_CONTAINS(result->message, "thread is ending");
        refusals++;
    }
    mctp_result_free(result);
    if (--rounds_left > 0) {
        CHECK(pthread_setspecific(key, unused) == 0);
    }
}

static void *set_key(void *calls_first) {
    CHECK(!*(bool *)calls_first || mctp_about(&made_by_thread) == MCTP_OK);
    CHECK(pthread_setspecific(key, &key) == 0);
    return NULL;
}

static void end_threads_with_a_call(void) {
    for (int i = 0; i < 6; i++) {
        bool calls_first = i % 2 == 0;
        rounds_left = 1 + i / 2;
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, set_key, &calls_first) == 0);
        CHECK(pthread_join(thread, NULL) == 0 && rounds_left == 0);
    }
    CHECK(refusals > 0 && threaded_comparison(1) == threaded_comparison(1));
}

TEST(a_key_destructor_that_runs_after_the_engines_gets_a_status) {
    default_options();
    CHECK(pthread_key_create(&key, call_while_ending) == 0);
    end_threads_with_a_call();
}

TEST(a_key_destructor_that_runs_before_the_engines_gets_a_status) {
    CHECK(pthread_key_create(&key, call_while_ending) == 0);
    end_threads_with_a_call();
}

TEST(a_process_without_free_keys_is_told_so) {
    for (pthread_key_t next; pthread_key_create(&next, NULL) == 0;) {
        key = next;
    }
    mctp_result *result;
    CHECK_CONTAINS(expect(MCTP_NO_ENGINE, mctp_about(&result), &result)->message, "keys");
    CHECK(pthread_key_delete(key) == 0 && pthread_key_delete(key - 1) == 0);
    expect(MCTP_OK, mctp_about(&result), &result);
}
