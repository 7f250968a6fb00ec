/* Seeded calls of every export with bad arguments. TEST_SEED and TEST_CALLS choose another run. */
#include "bad_requests.h"

#include <inttypes.h>

static void check_readable(const mctp_result *result) {
    CHECK(result->title && result->footer && result->text && result->methods);
    for (int64_t t = 0; t < result->table_count; t++) {
        const mctp_table *table = result->tables[t];
        for (int64_t c = 0; c < table->column_count; c++) {
            const mctp_column *column = table->columns[c];
            CHECK(column->name && column->length == table->row_count);
            for (int64_t row = 0; row < column->length; row++) {
                CHECK(column->kind != MCTP_TEXTS || column->texts[row]);
                CHECK(column->kind != MCTP_FACTOR || column->integers[row] < column->label_count);
            }
        }
    }
}

static uint64_t setting(const char *name, uint64_t fallback) {
    return getenv(name) ? strtoull(getenv(name), NULL, 10) : fallback;
}

TEST(bad_arguments_always_get_a_status) {
    const uint64_t seed = setting("TEST_SEED", 0), calls = setting("TEST_CALLS", 30000);
    uint64_t outcomes[KINDS][MCTP_CANCELLED + 1] = {{0}}, faults = 0;
    for (uint64_t i = seed; i < seed + calls; i++) {
        mctp_result *result = NULL;
        mctp_status status = make_bad_call(i, &result);
        CHECK(result && (*result->message == '\0') == (status == MCTP_OK));
        check_readable(result);
        if (status >= MCTP_OK && status <= MCTP_CANCELLED) {
            /* On a slow machine, calls that would succeed last long enough to be cancelled. */
            outcomes[i % KINDS][status == MCTP_CANCELLED ? MCTP_OK : status]++;
        } else if (faults++ < 30) {
            fprintf(stderr, "Seed %" PRIu64 ": status %d: %s\n", i, status, result->message);
        }
        mctp_result_free(result);
        if (i % 20 == 0) {
            check_small_exports();
        }
    }
    CHECK_THAT(faults == 0, "%" PRIu64 " calls ended in a fault of the library.", faults);
    /* Otherwise the faults would be too mild, or too gross to get past the first check. */
    for (size_t kind = 0; kind < KINDS; kind++) {
        for (mctp_status status = MCTP_OK; status <= MCTP_INVALID_INPUT; status++) {
            CHECK_THAT(outcomes[kind][status] >= calls / 200, "Kind %d had status %d only %d times.",
                       (int)kind, status, (int)outcomes[kind][status]);
        }
    }
}
