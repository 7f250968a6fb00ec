/* A test runner for code that forks, exits and sets limits: each test gets a process of its own,
 * in which no engine has started yet. A test that prints fails, as the library must never print. */
#ifndef HARNESS_H
#define HARNESS_H

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

void add_test(const char *name, void (*body)(void));
__attribute__((noreturn, format(printf, 3, 4))) void fail_test(const char *file, int line,
                                                               const char *format, ...);

__attribute__((noreturn)) void skip_test(const char *reason);

/* TEST_MODE names how the tests are being run: "asan" or "qemu". */
bool in_mode(const char *mode);
void skip_in_mode(const char *mode, const char *reason);

/* Runs `body` in a forked child that then calls exit, and returns the wait status. */
int run_in_child(void (*body)(void));

/* The number of lines of /proc/self/maps that contain `text`. */
int count_mappings(const char *text);

#ifdef __cplusplus
}
#endif

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void add_##name(void) { add_test(#name, name); }           \
    static void name(void)

#define CHECK_THAT(condition, ...)                                                                 \
    ((condition) ? (void)0 : fail_test(__FILE__, __LINE__, __VA_ARGS__))

#define CHECK(condition) CHECK_THAT(condition, "%s", #condition)

#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    do {                                                                                           \
        const double actual_ = (actual), expected_ = (expected);                                   \
        CHECK_THAT(fabs(actual_ - expected_) <= (tolerance), "%s is %.17g, not %.17g", #actual,    \
                   actual_, expected_);                                                            \
    } while (0)

#define CHECK_TEXT(actual, expected)                                                               \
    CHECK_THAT(strcmp(actual, expected) == 0, "\"%s\" is not \"%s\"", actual, expected)

#define CHECK_CONTAINS(text, part)                                                                 \
    CHECK_THAT(strstr(text, part), "\"%s\" lacks \"%s\"", text, part)

#define COUNT(array) (sizeof(array) / sizeof *(array))

#endif
