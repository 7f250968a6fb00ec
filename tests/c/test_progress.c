/* The progress callback, and cancelling through it. */
#include "studies.h"

#include <pthread.h>

struct watch {
    pthread_t caller;
    int calls, cancel_at;
    double fraction;
};

static int32_t observe(double fraction, void *context) {
    struct watch *watch = context;
    CHECK(pthread_equal(pthread_self(), watch->caller));
    CHECK(fraction >= watch->fraction && fraction <= 1);
    watch->fraction = fraction;
    return ++watch->calls >= watch->cancel_at;
}

TEST(a_cancelled_call_stops_and_leaves_the_library_usable) {
    uint64_t before = threaded_comparison(1);
    struct watch watch = {.caller = pthread_self(), .cancel_at = 3};
    CHECK(long_comparison(observe, &watch) == MCTP_CANCELLED);
    CHECK(watch.calls == 3 && watch.fraction < 1);
    CHECK(threaded_comparison(1) == before);
}

TEST(every_long_call_can_be_cancelled) {
    static struct study study;
    make_study(&study, 4, 100, 1);
    struct watch watch;
    mctp_options options = default_options();
    options.resamples = 200000000;
    options.progress = observe;
    options.progress_context = &watch;
    mctp_simulation model = default_simulation();
    model.pilot = &study.data;
    model.runs = 1000000;

    mctp_result *result;
#define CHECK_CANCELLED(call)                                                                      \
    watch = (struct watch){.caller = pthread_self(), .cancel_at = 1};                              \
    expect(MCTP_CANCELLED, call, &result)
    CHECK_CANCELLED(mctp_anova(&study.data, &options, &result));
    CHECK_CANCELLED(mctp_ratios(&study.data, &options, &result));
    CHECK_CANCELLED(mctp_simulate(&model, &options, NULL, &result));
    CHECK_CANCELLED(mctp_sample_size(&model, &options, &result));
    options.resamples = 20000000;
    study.data.response = MCTP_NAMES("score", "other");
    CHECK_CANCELLED(mctp_compare_many(&study.data, &options, NULL, &result));
}

static int32_t call_the_library(double fraction, void *hash) {
    (void)fraction;
    *(uint64_t *)hash = threaded_comparison(1);
    return 1;
}

TEST(the_callback_may_call_the_library) {
    uint64_t hash = 0;
    CHECK(long_comparison(call_the_library, &hash) == MCTP_CANCELLED);
    CHECK(hash == threaded_comparison(1));
}
