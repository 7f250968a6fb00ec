/* Leaks, and processes whose address space is limited as by `ulimit -v`, or by a container. */
#include "studies.h"

#include <sched.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20 };

static struct study study;

static void skip_unless_memory_is_real(void) {
    skip_in_mode("asan", "AddressSanitizer holds on to freed memory and maps terabytes");
    skip_in_mode("qemu", "qemu ignores memory limits and adds memory of its own");
}

static double resident_megabytes(void) {
    FILE *file = fopen("/proc/self/statm", "r");
    double pages;
    CHECK(file && fscanf(file, "%*f %lf", &pages) == 1);
    fclose(file);
    return pages * (double)sysconf(_SC_PAGESIZE) / MEGABYTE;
}

/* Returns the peak, since the collector lets memory rise and fall. */
static double make_small_calls(int count) {
    const analysis analyses[] = {mctp_compare, mctp_effects, mctp_covariance,
                                 mctp_anova,   mctp_ratios,  mctp_fit};
    mctp_options options = default_options();
    options.term = MCTP_NAMES("time");
    options.resamples = 99;
    double peak = 0;
    for (int i = 0; i < count; i++) {
        const mctp_data *data = i % 11 ? &study.data : NULL;
        mctp_result *result;
        CHECK(analyses[i % 6](data, &options, &result) == (data ? MCTP_OK : MCTP_INVALID_INPUT));
        mctp_result_free(result);
        peak = i % 100 ? peak : fmax(peak, resident_megabytes());
    }
    return peak;
}

TEST(resident_memory_is_flat_over_100000_calls) {
    skip_unless_memory_is_real();
    make_study(&study, 2, 6, 3);
    double warm = make_small_calls(20000);
    double later = make_small_calls(100000);
    CHECK_THAT(later < warm + 2, "Memory rose from %.1f to %.1f MB.", warm, later);
}

static void limit_address_space(rlim_t megabytes) {
    struct rlimit limit;
    getrlimit(RLIMIT_AS, &limit);
    limit.rlim_cur = megabytes * MEGABYTE;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static uint64_t expected;
static int generations_left;

static void call_and_fork_again(void) {
    CHECK(threaded_comparison(1) == expected);
    CHECK(generations_left-- == 0 || run_in_child(call_and_fork_again) == 0);
}

TEST(two_gigabytes_are_enough_for_three_generations) {
    skip_unless_memory_is_real();
    limit_address_space(2048);
    char **environment = environ;
    expected = threaded_comparison(1);
    CHECK(environ == environment && !getenv("DOTNET_GCHeapHardLimit"));
    generations_left = 2;
    call_and_fork_again();
}

/* Each subject is seen at two times, so the data is small but its influence vectors are not. */
static mctp_status compare_large_study(int groups, int subjects, mctp_result **result) {
    int count = 2 * subjects;
    int32_t *values = malloc(4 * (size_t)count * sizeof *values);
    CHECK(values);
    int32_t *score = values, *id = score + count, *group = id + count, *time = group + count;
    uint64_t state = 1;
    for (int row = 0; row < count; row++) {
        score[row] = (int32_t)next_random(&state);
        id[row] = row / 2;
        group[row] = row / 2 % groups;
        time[row] = row % 2;
    }
    make_study(&study, 2, 2, 2);
    study.columns[SCORE] = mctp_integer_column("score", score, count);
    study.columns[ID] = mctp_integer_column("id", id, count);
    study.columns[GROUP] = mctp_integer_column("group", group, count);
    study.columns[TIME] = mctp_integer_column("time", time, count);
    study.data.column_count = 4;
    mctp_options options = default_options();
    options.term = MCTP_NAMES("group");
    options.contrast = MCTP_NAMES("dunnett");
    options.resamples = 99;
    mctp_status status = mctp_compare(&study.data, &options, result);
    free(values);
    return status;
}

TEST(an_oversized_request_is_refused_before_it_allocates) {
    skip_unless_memory_is_real();
    limit_address_space(2048);
    mctp_result *result;
    expect(MCTP_TOO_LARGE, compare_large_study(900, 400000, &result), &result);
    CHECK_CONTAINS(result->message, "MB");
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    CHECK_THAT(usage.ru_maxrss < 200 * 1024, "The peak was %ld kB.", usage.ru_maxrss);
    expect(MCTP_OK, compare_large_study(10, 1000, &result), &result);
}

static rlim_t tight_megabytes;

static void work_until_refused(void) {
    limit_address_space(tight_megabytes);
    mctp_result *result;
    mctp_status status = mctp_about(&result);
    CHECK(status == MCTP_OK || (status == MCTP_NO_ENGINE && tight_megabytes < 300));
    for (int subjects = 500; status == MCTP_OK; subjects += subjects / 2) {
        mctp_result_free(result);
        status = compare_large_study(20, subjects, &result);
        CHECK_THAT(status == MCTP_OK || status == MCTP_TOO_LARGE, "%s", mctp_message(result));
    }
}

TEST(no_limit_makes_the_library_abort) {
    skip_unless_memory_is_real();
    for (tight_megabytes = 10; tight_megabytes < 600; tight_megabytes += 23) {
        CHECK_THAT(run_in_child(work_until_refused) == 0, "Failed at %d MB.", (int)tight_megabytes);
    }
}

TEST(the_engine_starts_once_a_limit_is_raised) {
    skip_unless_memory_is_real();
    limit_address_space(100);
    mctp_result *result;
    CHECK_CONTAINS(expect(MCTP_NO_ENGINE, mctp_about(&result), &result)->message, "ulimit -v");
    limit_address_space(2048);
    expect(MCTP_OK, mctp_about(&result), &result);
}

static bool write_file(const char *path, const char *format, long long number) {
    FILE *file = fopen(path, "w");
    return file && fprintf(file, format, number) > 0 && fclose(file) == 0;
}

/* In a mount namespace of its own, this process sees mock files in place of its control group's.
 * Nothing enforces them, so the tests look at the peak that was reached. */
static void enter_mock_container(long long limit_megabytes, long long used_megabytes) {
    long long user = getuid(), group = getgid();
    if (unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0 ||
        !write_file("/proc/self/uid_map", "0 %lld 1", user) ||
        !write_file("/proc/self/setgroups", "deny", 0) ||
        !write_file("/proc/self/gid_map", "0 %lld 1", group) ||
        mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) != 0 ||
        mount("mock", "/sys/fs/cgroup", "tmpfs", 0, NULL) != 0) {
        skip_test("this system allows no private mount namespace, which the mock container needs");
    }
    CHECK(chdir("/sys/fs/cgroup") == 0 && mkdir("job", 0700) == 0);
    CHECK(write_file("job/memory.max", "%lld\n", limit_megabytes * MEGABYTE));
    CHECK(write_file("job/memory.current", "%lld\n", used_megabytes * MEGABYTE));
    CHECK(write_file("cgroup", "0::/job\n", 0));
    CHECK(write_file("mountinfo", "1 0 0:1 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n", 0));
    CHECK(mount("cgroup", "/proc/self/cgroup", NULL, MS_BIND, NULL) == 0);
    CHECK(mount("mountinfo", "/proc/self/mountinfo", NULL, MS_BIND, NULL) == 0);
}

static long peak_megabytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

TEST(a_container_counts_together_with_an_address_limit) {
    skip_unless_memory_is_real();
    enter_mock_container(300, 10);
    limit_address_space(8192);
    mctp_result *result;
    expect(MCTP_TOO_LARGE, compare_large_study(300, 200000, &result), &result);
    const char *limit = strstr(result->message, "limit here is ");
    CHECK_THAT(limit && atoi(limit + strlen("limit here is ")) <= 225, "%s", result->message);
    CHECK_THAT(peak_megabytes() < 300, "The peak was %ld MB.", peak_megabytes());
    expect(MCTP_OK, compare_large_study(10, 1000, &result), &result);
}

TEST(what_a_container_holds_already_counts) {
    skip_unless_memory_is_real();
    enter_mock_container(1024, 1000);
    mctp_result *result;
    expect(MCTP_TOO_LARGE, compare_large_study(100, 60000, &result), &result);
    CHECK_CONTAINS(result->message, "limit here is 24 MB");
    CHECK(write_file("job/memory.current", "%lld\n", 100 * MEGABYTE));
    expect(MCTP_OK, compare_large_study(100, 60000, &result), &result);
}
