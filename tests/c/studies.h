/* Seeded data, and short ways to call the library and to read its results. */
#ifndef STUDIES_H
#define STUDIES_H

#include "harness.h"
#include "rankmctp.h"

enum { MOST_ROWS = 1024 };

/* Rows go by group, subject and time. Scores have ties, and rise with group and time. */
struct study {
    int groups, per_group, times, rows;
    double score[MOST_ROWS], other_score[MOST_ROWS];
    int32_t id[MOST_ROWS], group[MOST_ROWS], time[MOST_ROWS];
    mctp_column columns[5];
    mctp_data data;
};
enum { SCORE, ID, GROUP, TIME, OTHER_SCORE };

typedef mctp_status (*analysis)(const mctp_data *, const mctp_options *, mctp_result **);

uint64_t next_random(uint64_t *state);
void make_study(struct study *study, int groups, int per_group, int times);
mctp_options default_options(void);
mctp_simulation default_simulation(void);

/* Both check the status, and keep the result until the test ends. */
const mctp_result *expect(mctp_status expected, mctp_status status, mctp_result **result);
const mctp_result *run(analysis function, const mctp_data *data, const mctp_options *options);

int64_t rows(const mctp_result *result, const char *table);
double number(const mctp_result *result, const char *table, const char *column, int64_t row);
const char *text(const mctp_result *result, const char *table, const char *column, int64_t row);
void check_same_table(const mctp_result *a, const mctp_result *b);

/* A hash of the printed table and the critical value of a comparison that uses threads. */
uint64_t threaded_comparison(uint64_t seed);

/* A comparison that runs for many seconds unless `progress` stops it. */
mctp_status long_comparison(mctp_progress progress, void *context);

#endif
