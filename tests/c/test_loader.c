/* The loader as R and Python use it: through dlopen. This program is not linked to it.
 * NATIVE_DIR holds the real libraries, and BUILD_DIR the fake engines. */
#include "harness.h"
#include "rankmctp.h"

#include <dlfcn.h>
#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

static void *loader;
static mctp_result *result;

#define FUNCTION(name) (__extension__(__typeof__(name) *) dlsym(loader, #name))

static void open_loader(const char *path) {
    loader = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    CHECK_THAT(loader, "%s", dlerror());
}

static void check_about(mctp_status expected) {
    FUNCTION(mctp_result_free)(result);
    CHECK_THAT(FUNCTION(mctp_about)(&result) == expected, "%s", mctp_message(result));
}

static const char *running_engine(void) {
    check_about(MCTP_OK);
    return mctp_find_column(mctp_find_table(result, "summary"), "engine")->texts[0];
}

/* What the compiler's own CPU detection allows, which shares no code with the loader's. */
static size_t count_supported_engines(void) {
#ifdef __x86_64__
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                __builtin_cpu_supports("bmi2");
    bool avx512 = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
    return avx2 ? avx512 ? 3 : 2 : 1;
#else
    return 1;
#endif
}

static const char *const engines[] = {"baseline", "avx2", "avx512"};
static size_t forced;

TEST(the_best_engine_is_chosen) {
    unsetenv("RANKMCTP_ISA");
    open_loader(NATIVE_DIR "/librankmctp.so");
    CHECK_TEXT(running_engine(), engines[count_supported_engines() - 1]);
}

static void force_engine(void) {
    setenv("RANKMCTP_ISA", engines[forced], 1);
    open_loader(NATIVE_DIR "/librankmctp.so");
    if (forced < count_supported_engines()) {
        CHECK_TEXT(running_engine(), engines[forced]);
    } else {
        check_about(MCTP_NO_ENGINE);
        CHECK_CONTAINS(result->message, "cannot run");
    }
}

TEST(each_engine_can_be_forced_if_the_cpu_has_it) {
    for (forced = 0; forced < COUNT(engines); forced++) {
        CHECK(run_in_child(force_engine) == 0);
    }
}

TEST(an_unknown_engine_is_refused_until_corrected) {
    setenv("RANKMCTP_ISA", "avx\xFF\xC3\xA9%s", 1);
    open_loader(NATIVE_DIR "/librankmctp.so");
    check_about(MCTP_NO_ENGINE);
    CHECK_CONTAINS(result->message, "\"avx?\xC3\xA9%s\"");
    CHECK_CONTAINS(result->message, "baseline, avx2 or avx512");
    CHECK(result->size == sizeof *result && *result->text == '\0' && result->table_count == 0);
    CHECK(FUNCTION(mctp_about)(NULL) == MCTP_NO_ENGINE);

    mctp_options options = {.level = 1};
    CHECK(FUNCTION(mctp_options_init)(&options, sizeof options) == MCTP_NO_ENGINE);
    CHECK(options.size == sizeof options && options.level == 0);

    setenv("RANKMCTP_ISA", "BaseLine", 1);
    CHECK_TEXT(running_engine(), "baseline");
}

TEST(dlopen_and_dlclose_in_a_loop_keep_one_engine) {
    int mappings = 0;
    for (int round = 0; round < 200; round++) {
        open_loader(NATIVE_DIR "/librankmctp.so");
        check_about(MCTP_OK);
        CHECK(dlclose(loader) == 0);
        mappings = round ? mappings : count_mappings("rankmctp-engine");
    }
    CHECK(mappings > 0 && count_mappings("rankmctp-engine") == mappings);
}

TEST(a_relative_path_survives_a_change_of_folder) {
    CHECK(chdir(NATIVE_DIR) == 0);
    open_loader("./librankmctp.so");
    CHECK(chdir("/") == 0);
    check_about(MCTP_OK);
}

static char folder[] = BUILD_DIR "/installed here XXXXXX";

/* Opens a copy of the loader whose only neighbour is `engine`, under the baseline's name. */
static void install_with(const char *engine) {
    unsetenv("RANKMCTP_ISA");
    CHECK(mkdtemp(folder) && chdir(folder) == 0);
    FILE *source = fopen(NATIVE_DIR "/librankmctp.so", "rb"), *copy = fopen("librankmctp.so", "wb");
    CHECK(source && copy);
    for (int byte; (byte = getc(source)) != EOF;) {
        putc(byte, copy);
    }
    CHECK(fclose(source) == 0 && fclose(copy) == 0);
    CHECK(!engine || symlink(engine, "librankmctp-engine-baseline.so") == 0);
    open_loader("./librankmctp.so");
}

static void check_failure(const char *cause) {
    check_about(MCTP_NO_ENGINE);
    CHECK_CONTAINS(result->message, cause);
    CHECK_CONTAINS(result->message, strrchr(folder, '/'));
}

TEST(a_missing_engine_is_named) {
    install_with(NULL);
    check_failure("librankmctp-engine-baseline.so is missing");
}

TEST(a_file_that_is_no_library_is_named) {
    install_with("/dev/null");
    check_failure("could not be loaded");
}

TEST(another_abi_reports_both_versions_and_the_path) {
    install_with(BUILD_DIR "/fake_engine_999.so");
    check_failure("has ABI version 999, but the library that loads it has version 1");
    check_failure("999");
    CHECK(count_mappings("memfd:rankmctp") == 0);
}

TEST(a_missing_function_is_named) {
    install_with(BUILD_DIR "/fake_engine_1.so");
    check_failure("lacks the function mctp_data_init");
}

static void release_in_engines_way(void) {
    CHECK_TEXT(result->title, "in use");
    FUNCTION(mctp_result_free)(result);
    CHECK_TEXT(result->title, "released");
}

TEST(a_result_is_released_by_its_engine_also_after_a_fork) {
    install_with(BUILD_DIR "/own_heap.so");
    check_about(MCTP_OK);
    CHECK(run_in_child(release_in_engines_way) == 0);
    release_in_engines_way();
}

TEST(a_lesser_engine_stands_in_for_a_missing_one) {
    install_with(NATIVE_DIR "/librankmctp-engine-baseline.so");
    CHECK_TEXT(running_engine(), "baseline");
}

/* As when reticulate brings the Python package into an R session. */
TEST(two_loaders_in_one_process_get_an_engine_each) {
    setenv("RANKMCTP_ISA", "baseline", 1);
    open_loader(NATIVE_DIR "/librankmctp.so");
    void *first = loader;
    check_about(MCTP_OK);
    install_with(NATIVE_DIR "/librankmctp-engine-baseline.so");
    check_about(MCTP_OK);
    CHECK(loader != first && count_mappings("memfd:rankmctp") > 0);
    loader = first;
    check_about(MCTP_OK);
}

static volatile sig_atomic_t signals_passed_on;

static void count_signal(int number) { signals_passed_on += number == SIGRTMIN; }

/* An engine without a loader stands for a host that is a .NET program. It passes on all it gets. */
TEST(another_dotnet_runtime_still_gets_its_own_signals) {
    signal(SIGRTMIN, count_signal);
    open_loader(NATIVE_DIR "/librankmctp-engine-baseline.so");
    check_about(MCTP_OK);
    open_loader(NATIVE_DIR "/librankmctp.so");
    check_about(MCTP_OK);
    CHECK(raise(SIGRTMIN) == 0 && signals_passed_on == 1);
}

/* This program exports memfd_create, to stand in for a system that has none. */
static bool without_memory_files;

int memfd_create(const char *name, unsigned flags) {
    return without_memory_files ? -1 : (int)syscall(SYS_memfd_create, name, flags);
}

static void copy_through_tmpdir(void) {
    without_memory_files = true;
    setenv("TMPDIR", "/nonexistent", 1);
    check_about(MCTP_NO_ENGINE);
    CHECK_CONTAINS(result->message, "TMPDIR");

    CHECK(mkdtemp(folder));
    setenv("TMPDIR", folder, 1);
    check_about(MCTP_OK);
    CHECK(count_mappings(strrchr(folder, '/')) > 0 && rmdir(folder) == 0);
}

TEST(without_memory_files_a_child_copies_the_engine_through_tmpdir) {
    skip_in_mode("qemu", "qemu cannot start a thread in the child of a threaded process");
    open_loader(NATIVE_DIR "/librankmctp.so");
    check_about(MCTP_OK);
    CHECK(run_in_child(copy_through_tmpdir) == 0);
}
