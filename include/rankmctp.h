/* rankmctp: rank-based multiple comparisons for repeated-measures and split-plot studies.
 * SPDX-License-Identifier: MIT
 *
 * Rules that hold for every call:
 *
 * - Nothing is kept between calls. Inputs stay the caller's and are read only during the call.
 *   Any number of threads may call at once, and so may a forked child. A thread that is ending,
 *   as in a thread-local destructor, may only free results: on Linux other calls can give
 *   MCTP_NO_ENGINE there, and on other systems they can end the process.
 * - A call returns a status and stores a result in *result, also when it fails: the result then
 *   holds the message. Release it with mctp_result_free. *result is NULL only when not even the
 *   message could be allocated. The library never prints, exits or aborts.
 * - Text is UTF-8 and ends in NUL. Named option values are matched in any letter case.
 * - Every struct starts with its own size and only ever grows at its end. Start each input from
 *   its init function or constructor, so that fields added later get their defaults.
 */
#ifndef RANKMCTP_H
#define RANKMCTP_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef MCTP_API
#define MCTP_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Changes only if a program built against an earlier header would no longer work. */
#define MCTP_ABI_VERSION 1

typedef int32_t mctp_status;
enum {
    MCTP_OK = 0,
    MCTP_INVALID_INPUT = 1, /* the data or an option cannot be used */
    MCTP_TOO_LARGE = 2,     /* past a stated limit, or past the memory available */
    MCTP_CANCELLED = 3,     /* the progress callback asked to stop */
    MCTP_NO_ENGINE = 4,     /* the loader could not start an engine */
    MCTP_INTERNAL_ERROR = 5 /* a fault of the library; please report it */
};

/* A list of names that ends in NULL. A NULL list is empty. */
typedef const char *const *mctp_names;
#ifndef __cplusplus
/* Writes such a list in place. It lives until the end of the enclosing block. */
#define MCTP_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#endif

/* ---- Columns: what goes in and what comes out ------------------------------------------------ */

/* The kind of a column says which of its arrays hold the values. */
enum {
    MCTP_UNREAD = 0,   /* none: only the name is given, so that messages can list it */
    MCTP_NUMBERS = 1,  /* numbers; NaN is missing */
    MCTP_INTEGERS = 2, /* integers; INT32_MIN is missing */
    MCTP_FLAGS = 3,    /* integers: 0 is false, INT32_MIN is missing, all else is true */
    MCTP_TEXTS = 4,    /* texts; NULL or blank is missing */
    /* In the last three, integers holds 0-based codes into labels. A negative code is missing. */
    MCTP_CODED_TEXTS = 5, /* means the same as MCTP_TEXTS; the order of labels does not matter */
    MCTP_FACTOR = 6,      /* levels are shown in the order of labels */
    MCTP_ORDERED = 7      /* like MCTP_FACTOR, and a response is ranked by that order */
};

typedef struct mctp_column {
    size_t size;
    const char *name;
    int64_t kind;
    int64_t length;
    const double *numbers;
    const int32_t *integers;
    const char *const *texts;
    const char *const *labels;
    int64_t label_count;
} mctp_column;

/* Some levels of one column, by their labels. It is passed in arrays. */
typedef struct mctp_levels {
    size_t size;
    const char *name;
    mctp_names levels;
} mctp_levels;

/* A table with one row per observation, and the role of its columns.
 *
 * Levels that are numbers or texts are put in natural order (T1, T2, T10). Several response
 * columns make a wide table: one name in `within` then names the new factor, whose levels are the
 * response columns. Only mctp_compare_many and mctp_anova_many take them as separate responses. */
typedef struct mctp_data {
    size_t size;
    const mctp_column *columns; /* an array; those without a role are not read past their name */
    int64_t column_count;
    mctp_names response;
    mctp_names subject; /* together they identify a subject; empty when each row is its own */
    mctp_names between;
    mctp_names within;
    const char *replicates; /* NULL refuses them; "subjects" or "observations" weighs them */
    mctp_names covariates;  /* columns to adjust for, each with one value for a subject */
    const char *baseline;   /* a level of a within factor, or a column: it becomes a covariate */
    /* The order of a factor's levels, or of a response of words from low to high. A level that
     * the column holds and the list lacks is refused. */
    const mctp_levels *levels;
    int64_t level_count;
    const char *empty_cells; /* "refuse" (default), or "omit" to analyse the cells that exist */
    /* The many-response calls only: the table is long, with one response column and a subject.
     * This column says which response a row belongs to. */
    const char *names_from;
    const char *response_name;   /* what to call the response of a wide table */
    const char *baseline_factor; /* the within factor whose level `baseline` is, if several have it */
    /* Sites, blocks or pairs, constant within a subject: values are compared only inside one. The
     * default method is then "permutation" wherever it applies. */
    mctp_names strata;
    /* "completely_at_random" (default) uses the available values. "at_random" hands the weight of
     * subjects who leave to those who stay and resemble them. "worst" ranks them last. */
    const char *missing;
    const char *time; /* the within factor that subjects leave along, if there are several */
    /* With "at_random": the share of a group's leavers who count as worse than all others. One
     * for all groups, one for each, or one for each of `worst_share_groups`. */
    const double *worst_share;
    int64_t worst_share_count;
    mctp_names worst_share_groups;
    mctp_names events;      /* columns of times, the worst event first; missing where it did not happen */
    const char *better;     /* "lower" or "higher": which values of the response are the good ones */
    const char *imputation; /* the column that numbers the completed data sets of a stacked table */
    mctp_names subgroups;   /* columns, constant within a subject, for mctp_subgroups */
} mctp_data;

/* ---- Options --------------------------------------------------------------------------------- */

/* One row per contrast and one column per level of the term, the last factor varying fastest. */
typedef struct mctp_matrix {
    size_t size;
    const double *values; /* row by row */
    int64_t row_count;
    int64_t column_count;
    const char *const *row_labels;    /* row_count labels, or NULL to have them written */
    const char *const *column_labels; /* the columns' levels, or NULL; other levels weigh 0 */
} mctp_matrix;

/* Runs on the calling thread about every 50 ms of a long call, with the share of work done.
 * Return non-zero to cancel. It must return: no longjmp and no C++ exception may leave it. */
typedef int32_t (*mctp_progress)(double fraction, void *context);

/* Each call reads the fields that apply to it. NULL in place of the struct means all defaults. */
typedef struct mctp_options {
    size_t size;
    mctp_names term; /* the factors to compare; may be empty when the design has just one */
    mctp_names by;   /* repeat the family within each level of these factors */
    /* tukey (the default; dunnett for ratios), dunnett, sequen, ave, changepoint, williams,
     * marcus, mcdermott, umbrellawilliams, grandmean, average, centring or poly; pairwise,
     * trt.vs.ctrl and consec mean tukey, dunnett and sequen. With `interaction`, one name for all
     * factors or one for each. */
    mctp_names contrast;
    mctp_names control;                    /* the control's level; one for each factor of the term */
    const mctp_matrix *contrast_matrix;    /* in place of `contrast`; for ratios, the numerators */
    const mctp_matrix *denominator_matrix; /* ratios only; may be NULL */
    const char *family;                    /* "all" (default): slices form one family; or "each" */
    /* "wild", "permutation", "t" or "normal". NULL (default) means "wild", but "permutation"
     * under strata or `paired` wherever it applies, and "t" with imputations. */
    const char *method;
    const char *transform;                 /* "fisher" (default) or "none"; NULL for permutation */
    /* "two-sided" (default), "greater", "less", or with two margins "equivalent" */
    const char *alternative;
    const char *hypothesis;                /* "effects" (default) or "distributions" */
    const char *language;                  /* "c" (default), "python" or "r": syntax in messages */
    double level;                          /* 0.95 */
    double df;                             /* method "t" only; NaN (default) estimates it */
    double margin;                         /* the ratio under the null hypothesis; 1 */
    int64_t resamples;                     /* 100,000 */
    uint64_t seed;                         /* 1 */
    /* 0 (default) uses all cores, or fewer if OMP_NUM_THREADS, OMP_THREAD_LIMIT,
     * SLURM_CPUS_PER_TASK or _R_CHECK_LIMIT_CORES_ said so at the first call. Results do not vary. */
    int64_t threads;
    int32_t interaction;                   /* non-zero: differences of differences */
    int32_t stepdown;                      /* non-zero: step-down p-values */
    mctp_progress progress;
    void *progress_context;
    const mctp_levels *at; /* only these levels of these factors enter the family; ranks stay */
    int64_t at_count;
    /* Of superiority: "probability" (default), "odds", "delta" or "ratio" (wins over losses). */
    const char *scale;
    /* The comparison that mctp_compare_many runs, "compare" or "superiority". Or that whose rows
     * mctp_covariance describes, which may also be "ratios" or "shifts". */
    const char *analysis;
    int32_t paired;      /* non-zero: each subject is a stratum, for a call on within factors */
    const char *spacing; /* of the levels in "poly": "equal" (default), or their "value" */
    /* In place of no difference, on the reported scale: none, one, or a low and a high one for the
     * alternative "equivalent". */
    const double *margins;
    int64_t margin_count;
} mctp_options;

/* How to draw data sets and what to run on them. The model has the factors "group" and "time",
 * with levels "1", "2", ...; a factor with one level is left out. Subject k of group i has the
 * values shift + scale V^(1/2) Z_k + subject_scale B_k, with Z and B standard normal. Other
 * distributions keep that vector's ranks within each cell, its median and its scale. */
typedef struct mctp_simulation {
    size_t size;
    /* Subjects in each group. For mctp_sample_size, the proportions of the groups. With a pilot:
     * one for each group, one for all, or none for the pilot's own sizes. */
    const int64_t *sizes;
    int64_t size_count;
    int64_t times;       /* 1 */
    const double *shift; /* none, one for all, or one per cell with time varying fastest */
    int64_t shift_count;
    const double *scale; /* none (1), one for all, one per group or one per cell */
    int64_t scale_count;
    double subject_scale;     /* 1 */
    const char *covariance;   /* V: "cs" (default; the identity), "ar" or "toeplitz" */
    double correlation;       /* of V's neighbouring times under "ar"; B adds to it; 0.6 */
    const char *distribution; /* "normal" (default), "lognormal", "cauchy" or "ordinal" */
    int64_t categories;       /* of "ordinal", equally likely without a shift; 5 */
    double missing;           /* the chance that a value is missing; 0 */
    /* Resampled in place of the model. It may have no covariates, strata, events or imputation, and
     * only the default of `missing`. */
    const mctp_data *pilot;
    /* Any of the options' methods, and the term's ANOVA-type tests "anova", "anova_wild" and
     * "anova_permutation", all run on the same data sets. Empty means the options' method. */
    mctp_names methods;
    int64_t runs;      /* 1,000 */
    int64_t resamples; /* per data set, in place of the options' resamples; 999 */
    double power;      /* mctp_sample_size: the power wanted; 0.8 */
    const char *goal;  /* mctp_sample_size: find "any" (default) true difference, or "all" */
    int64_t max_size;  /* mctp_sample_size: the largest group to try; 1,000 */
    int64_t groups;    /* 0 (default): as many as `sizes`; otherwise one size may serve them all */
    const char *analysis;        /* "compare" (default), "superiority" or "ratios" */
    double baseline_correlation; /* of a baseline covariate; NaN (default) for none */
    /* In place of `shift`, the chance to exceed the control, whose own is 0.5: one for all, one per
     * group or one per cell. */
    const double *superiority;
    int64_t superiority_count;
    const double *shares; /* of the control's categories, from low to high; implies "ordinal" */
    int64_t share_count;
    double dropout; /* the share of subjects who leave for good, with one time at once; 0 */
    /* mctp_sample_size: resampled pilots for the size's range, 10 to 10,000 or 0 for none; 20 */
    int64_t pilot_draws;
    /* Strata, which the analysis then compares inside: a fixed number of sites that share each
     * group's subjects (at most 1,000), or blocks with this many subjects of the smallest group,
     * and the others in proportion. 0 (default) for none. */
    int64_t sites;
    int64_t block_size;
    double stratum_scale; /* the spread of the strata's own levels; 1 */
    /* By how much the log odds of leaving rise with each standard deviation of the latest value:
     * none (0), one for all or one per group. */
    const double *dropout_slope;
    int64_t dropout_slope_count;
    const char *assume_missing; /* the analysis' `missing`: "completely_at_random" or "at_random" */
} mctp_simulation;

/* Spreads one call over processes or machines. Make the same call once for each part, and then
 * once more with every result's `part` bytes, in any order, to get the result of the whole. It
 * equals the result of an unsplit call. The bytes are good for this version of the library only. */
typedef struct mctp_split {
    size_t size;
    int64_t part_count;
    int64_t part;                /* the part to compute, from 0; not read when `parts` is set */
    const uint8_t *const *parts; /* part_count blocks to merge, or NULL */
    const int64_t *part_lengths;
} mctp_split;

/* ---- Results --------------------------------------------------------------------------------- */

/* Columns are of kind MCTP_NUMBERS, MCTP_INTEGERS, MCTP_FLAGS, MCTP_TEXTS (never NULL) or
 * MCTP_FACTOR. A factor of the design that is named like another column of the table gets the
 * suffix "_factor". Later versions may add tables and columns, so find them by name. */
typedef struct mctp_table {
    size_t size;
    const char *name;
    int64_t row_count;
    int64_t column_count;
    const mctp_column *const *columns;
} mctp_table;

/* The result owns all that it points to, and no text in it is NULL.
 *
 * A successful analysis, unless it is one part of a split call, has at least these tables:
 *   "table"    the main table
 *   "summary"  one row of settings and overall figures. Its column warning, where there is one,
 *              holds what voids the result, or is empty.
 *   "display"  the first rows of "table" as they are printed, all as text
 * Descriptions, effects, tests and comparisons also have
 *   "formatted"  "table" as text, with headings for a manuscript */
typedef struct mctp_result {
    size_t size;
    const char *message; /* why the call failed; empty on success */
    const char *title;
    const char *footer;  /* the warnings again, other cautions, how to read the table, the method */
    const char *text;    /* title, table and footer, ready to print; ends in a newline */
    const char *methods; /* what was done, worded for a manuscript; may be empty */
    const char *const *warnings;
    int64_t warning_count;
    int64_t data_warning_count; /* the first warnings are about the data, as mctp_fit gives them */
    const mctp_table *const *tables;
    int64_t table_count;
    const uint8_t *part; /* see mctp_split */
    int64_t part_length;
} mctp_result;

/* ---- Plots ----------------------------------------------------------------------------------- */

/* What to plot: data, a result, or data with a comparison's marks. docs/plots.md has the choices. */
typedef struct mctp_drawing {
    size_t size;
    const mctp_data *data; /* or NULL */
    /* A result's tables. One more, "rows", may choose rows of "table" by its 0-based column row. */
    const mctp_table *const *tables;
    int64_t table_count;
    /* Of data: "effects" (default), "interaction", "data" or "curves". Of a result: "intervals"
     * (default), "ranks", or "bracket_heights" for brackets over a plot of your own. */
    const char *kind;
    mctp_names x_axis;
    mctp_names colour;
    mctp_names panels;
    const char *spacing; /* "even" (default) or "value" */
    const char *labels;  /* "stars" (default), "p" or "letters" */
    const char *marks;   /* "auto" (default), "points" or "shares" */
    const char *p;       /* many responses: the column of p-values to draw */
    int64_t top;         /* many responses: how many findings to label; 10 */
    int32_t subjects;    /* non-zero: a line for each subject */
    int32_t hide_ns;     /* non-zero: marks for significant pairs only */
    int32_t log;         /* non-zero: a logarithmic axis for the values */
    int32_t table;       /* non-zero: a forest plot with its figures beside it */
} mctp_drawing;

/* ---- Tables for manuscripts ------------------------------------------------------------------ */

/* Earlier results, for mctp_formatted and mctp_stack. docs/tables.md has the choices. */
typedef struct mctp_tabulation {
    size_t size;
    const mctp_result *const *results;
    int64_t result_count;
    mctp_names names; /* mctp_stack: one for each result */
    /* mctp_formatted: the columns that follow the rows' labels, by their names in "table"; "p" for
     * the p-value to decide by; and of a comparison "n", "median", "wins", "losses" and "ties".
     * Empty for the usual ones. */
    mctp_names shown;
    int64_t digits; /* mctp_formatted: the decimals of estimates, 0 to 9; -1 (default) chooses them */
} mctp_tabulation;

/* ---- Functions ------------------------------------------------------------------------------- */

/* The MCTP_ABI_VERSION that the library was built with. */
MCTP_API int32_t mctp_abi_version(void);

/* Fill a struct with its defaults. Pass its sizeof. */
MCTP_API mctp_status mctp_data_init(mctp_data *data, size_t size);
MCTP_API mctp_status mctp_options_init(mctp_options *options, size_t size);
MCTP_API mctp_status mctp_simulation_init(mctp_simulation *simulation, size_t size);
MCTP_API mctp_status mctp_drawing_init(mctp_drawing *drawing, size_t size);
MCTP_API mctp_status mctp_tabulation_init(mctp_tabulation *tabulation, size_t size);

/* Releases a result and all that it points to. NULL is allowed. */
MCTP_API void mctp_result_free(mctp_result *result);

/* "summary": version, abi_version, engine, citation, bibtex.  "table": limit, maximum. */
MCTP_API mctp_status mctp_about(mctp_result **result);

/* Checks the data and describes the design as understood. No other call needs it first.
 *   "table"    the between factors, n
 *   "levels"   factor, role ("between" or "within"), level; row: the 0-based input row where the
 *              level first stands, missing for the new factor of a wide table; position: the
 *              level's number if all the factor's levels hold one ("Week 2" is 2), else NaN
 *   "summary"  response, observations, subjects, groups, conditions, cells, missing,
 *              dropped_rows, dropped_subjects, replicates, minimum, maximum, strata, idle_strata
 * With omitted cells, every call's tables list only the cells that exist, and a level that lacks
 * some of its cells has NaN for its figures. */
MCTP_API mctp_status mctp_fit(const mctp_data *data, const mctp_options *options,
                              mctp_result **result);

/* The response in each level of `term` (default: all cells).
 *   "table"    the factors, n, missing, min, q1, median, q3, max (labels if it is ordered; NaN
 *              where it would need a value such as "<0.02")
 *   "levels"   as in mctp_fit
 *   "summary"  response */
MCTP_API mctp_status mctp_describe(const mctp_data *data, const mctp_options *options,
                                   mctp_result **result);

/* What a plot of the data needs, for the levels of `term` (default: all cells).
 *   "table"    the factors, subject (0-based), value: each observation used. The value of an
 *              ordered or flag response is its 0-based category.
 *   "boxes"    the factors, n, whisker_low, q1, median, q3, whisker_high
 *   "shares"   the factors, category, count, share: only for a response that is ordered, a flag,
 *              or whole numbers with few values
 *   "levels"   as in mctp_fit
 *   "summary"  response, is_score (whether "shares" is there), is_coded (values are categories),
 *              axis (its label) */
MCTP_API mctp_status mctp_values(const mctp_data *data, const mctp_options *options,
                                 mctp_result **result);

/* Relative effects of the levels of `term` (default: all cells), with pointwise intervals.
 *   "table"    the factors, n, estimate, std_error, conf_low, conf_high, note; Friedman's mean_rank
 *              if no stratum has two subjects in a cell; with imputations missing_information
 *   "levels"   as in mctp_fit
 *   "summary"  response, hypothesis, level
 * The hypothesis "distributions" gives the classical mid-rank effects, with NaN for standard errors
 * and intervals and without note. It adds mean_rank and pooled_estimate (a level's cells weighted by
 * subjects). */
MCTP_API mctp_status mctp_effects(const mctp_data *data, const mctp_options *options,
                                  mctp_result **result);

/* The covariance matrix of those effects.
 *   "table"    level (its label), estimate
 *   "matrix"   value: the entries, row by row
 * With the option `analysis`, it is that of the comparison's rows instead. */
MCTP_API mctp_status mctp_covariance(const mctp_data *data, const mctp_options *options,
                                     mctp_result **result);

/* Global tests of every main effect and interaction.
 *   "table"    term, statistic, df, p_value, p_wild, wald_statistic, wald_df, wald_p_value, note,
 *              eta_squared
 *   "summary"  response, hypothesis, resamples, exact, seed, method
 * The method "permutation" gives p_permutation in place of p_wild; any other means "wild".
 * The hypothesis "distributions" gives the classical tests. Their p_wild is NaN, and they add
 * df_denominator and p_f, Box's F approximation for between-subject terms. */
MCTP_API mctp_status mctp_anova(const mctp_data *data, const mctp_options *options,
                                mctp_result **result);

/* Differences of relative effects, with simultaneous intervals and adjusted p-values.
 *   "table"         the `by` factors, contrast, estimate, std_error, statistic, conf_low,
 *                   conf_high, p_adjusted, p_unadjusted, note; with imputations missing_information
 *   "families"      one row for each family: the `by` factors if `family` is "each", then
 *                   contrasts, critical_value, p_global, df, integration_error, stretch
 *   "summary"       response, term, contrast, method, transform, alternative, level, family,
 *                   stepdown, null_value (no difference, or the one margin; NaN under equivalence),
 *                   bound (the largest possible |estimate|),
 *                   resamples, exact, seed, and contrasts to integration_error
 *                   (with several families: contrasts is the total, integration_error the
 *                   largest, p_global is Bonferroni-adjusted over them, the others are NaN);
 *                   letters_refusal says why there is no table "letters", or is empty, and
 *                   pairs_refusal likewise; estimand ("differences", "ratios", "superiority" or
 *                   "shifts"), scale; for a plot: axis (its label), log_axis, open_low and
 *                   open_high (a limit at or past these is an open end; they may be infinite);
 *                   stars_legend; margin_low and margin_high (NaN where that side has none);
 *                   interval_level (2 level - 1 under equivalence); better, and for a plot
 *                   favours_low and favours_high (the words for the axis' ends, or empty)
 *   "sides"         row for row with "table", and missing unless the row compares two levels: group1
 *                   (the reference), n1 (its subjects), median1, lower1 and upper1 (its quartiles, if
 *                   they are plain numbers), quartiles1 (the three as text); and likewise
 *                   group2, n2, median2, lower2, upper2 and quartiles2; weighted (whether weights for
 *                   dropout entered the quartiles, while n counts only the observed)
 *   "covariance"    value: that of the rows' estimates, row by row. Where it would be too large,
 *                   or the rows are shifts, the summary's covariance_refusal says so instead.
 *   "decisions"     row for row with "table": significant, stars ("**", "ns"), p_text ("<0.001")
 *   "pairs"         if each row compares two levels: the `by` factors, group1, group2, estimate
 *                   (group2 against group1), p_adjusted, stars
 *   "pair_rows"     row for row with "pairs": row, its 0-based row in "table"
 *   "levels"        as in mctp_fit, without row
 *   "cells"         cell: the labels of the design's cells, as in mctp_covariance
 *   "coefficients"  row, cell (both 0-based), weight: the contrast matrix's non-zero entries
 *   "letters"       for two-sided all-pairs families: the `by` and term factors, estimate (the
 *                   level's relative effect), letters
 * Figures that do not apply to the method are NaN. So are those of a row that cannot be estimated,
 * which has a note and is left out of "pairs". The seed is text, as it has 64 bits. */
MCTP_API mctp_status mctp_compare(const mctp_data *data, const mctp_options *options,
                                  mctp_result **result);

/* Ratios of relative effects, with simultaneous Fieller intervals and tests against the margin.
 * The tables are those of mctp_compare without "letters". "coefficients" holds the numerators
 * and "denominators" the denominators. An unbounded set has infinite limits and a note.
 * The method "permutation" cannot test ratios. */
MCTP_API mctp_status mctp_ratios(const mctp_data *data, const mctp_options *options,
                                 mctp_result **result);

/* For pairs of levels, the chance that a value of one exceeds a value of the other, ties counting
 * half. Each pair is ranked apart from the other levels. Rows read "B > A", or "B < A" where lower
 * values are better, on the options' scale. The tables are those of mctp_compare, and
 *   "wins"  row for row with "table", for up to 200 rows: the shares of wins, losses and ties
 * The scale "ratio" always has it, and appends its columns to "table". With margins there is no
 * "letters" and no "pairs". */
MCTP_API mctp_status mctp_superiority(const mctp_data *data, const mctp_options *options,
                                      mctp_result **result);

/* For pairs of levels, the shift between them in the response's own units. Rows read "B - A".
 * The tables are those of mctp_compare, with NaN for std_error. */
MCTP_API mctp_status mctp_shifts(const mctp_data *data, const mctp_options *options,
                                 mctp_result **result);

/* mctp_superiority among all subjects, and then in each level of each of the data's `subgroups`.
 *   "table"      subgroup, level ("overall" and "all" in the first rows), the columns of
 *                mctp_superiority, and p_interaction: Cochran's Q over the subgroup's levels. Every
 *                level has the overall rows, as NaN with a note if it is too small.
 *   "summary"    that of the overall comparison, with the flag subgroups, and with NaN for
 *                critical_value, p_global and df
 *   "families"   subgroup, level, and the columns of mctp_compare
 *   "decisions"  as in mctp_compare, and p_interaction_text
 *   "sides", "wins" and "levels" as in mctp_superiority */
MCTP_API mctp_status mctp_subgroups(const mctp_data *data, const mctp_options *options,
                                    mctp_result **result);

/* mctp_compare for each response. split may be NULL. A NULL method means "permutation" if a cell
 * of some response has fewer than 50 subjects, or fewer than 50 values beside one that fills over
 * half of the response. Otherwise, and with covariates, it means "wild". Under strata it is
 * chosen as for one response.
 *   "table"      response (a factor), then the columns of mctp_compare, with p_overall (adjusted
 *                over all rows of all responses), p_global and p_fdr before note
 *   "responses"  response, critical_value, p_global, p_fdr (Benjamini-Hochberg), note
 *   "levels"     as in mctp_fit
 *   "summary"    responses, analysed, term, contrast, method, transform, alternative, level,
 *                family, stepdown, resamples, exact, seed, axis, estimand, scale, null_value, log_axis
 *   "decisions"  as in mctp_compare, by p_overall
 *   "strongest"  row: up to 20 0-based rows of "table", the strongest finding first. "display" and
 *                "formatted" show these.
 * A response that cannot be analysed has rows of NaN and a note. */
MCTP_API mctp_status mctp_compare_many(const mctp_data *data, const mctp_options *options,
                                       const mctp_split *split, mctp_result **result);

/* mctp_anova for each response; a `term` keeps that term alone. split may be NULL, and a NULL method
 * is chosen as in mctp_compare_many.
 *   "table"      response, term, statistic, df, p_value, p_wild or p_permutation, p_fdr (over the
 *                responses, for each term), note, eta_squared
 *   "summary"    responses, analysed, method, level, resamples, exact, seed
 *   "levels", "strongest" and "decisions" (by p_fdr) as in mctp_compare_many */
MCTP_API mctp_status mctp_anova_many(const mctp_data *data, const mctp_options *options,
                                     const mctp_split *split, mctp_result **result);

/* Checks a simulation's model and describes it. No other call needs it first.
 *   "table"    group, time, shift, sd, superiority (against the first group; with one group,
 *              against the first time). A factor with one level is left out.
 *   "shares"   if it is ordinal: the factors, category (from 1), share
 *   "summary"  groups, times, distribution, covariance, missing, dropout, baseline_correlation,
 *              sites, block_size */
MCTP_API mctp_status mctp_model(const mctp_simulation *simulation, const mctp_options *options,
                                mctp_result **result);

/* Error rates, coverage and power of the comparison that the options describe. split may be NULL.
 *   "table"      method, runs (those that could be analysed), and familywise_error, coverage,
 *                power_any and power_all, each followed by its Monte Carlo standard error under
 *                the same name with "_se". A rate that does not apply is NaN.
 *   "contrasts"  method, the `by` factors, contrast, true_value, rejection_rate, rejection_rate_se,
 *                bias, bias_se (NaN for ratios and odds)
 *   "summary"    term, contrast, transform, alternative, level, runs, resamples, seed, analysis,
 *                null_value, margin_low, margin_high (these three as in mctp_compare) */
MCTP_API mctp_status mctp_simulate(const mctp_simulation *simulation, const mctp_options *options,
                                   const mctp_split *split, mctp_result **result);

/* The smallest group sizes that reach the wanted power.
 *   "table"    the between factors, n
 *   "curve"    n (the smallest group), total, power, power_se: each size that was simulated
 *   "summary"  term, contrast, method, goal, target, power, power_se, total, level, runs,
 *              resamples, seed; total_low and total_high: the range of the total over resampled
 *              pilots, NaN without a pilot and infinite where it is open; analysis, null_value,
 *              margin_low, margin_high
 * If no size up to max_size reaches it, the call fails and says what power was reached. */
MCTP_API mctp_status mctp_sample_size(const mctp_simulation *simulation,
                                      const mctp_options *options, mctp_result **result);

/* Lays out a plot, so that the caller only draws. With data it reads the options' term and level.
 * Its tables serve the R and Python packages, and may change with their pictures. It has no text.
 *   "summary"  kind, x_label, y_label, colour (the legend's title), has_legend, x_low, x_high,
 *              y_low, y_high (NaN where any will do), x_log, y_log, caption, warning, and more
 *              by kind
 *   "table"    the main marks, each with its panel and series: factors whose labels are the
 *              panels' titles and the legend's entries
 *   "x_ticks", "y_ticks"  position, label
 *   "references"          position: dashed lines across the axis of the estimates
 *   "labels"   panel, label, xmin, xmax, ymin, ymax, hjust, bold: texts to shrink until all fit
 *              their boxes
 * A kind has those that it needs, and some of its own, such as "boxes" and "brackets". */
MCTP_API mctp_status mctp_plot(const mctp_drawing *drawing, const mctp_options *options,
                               mctp_result **result);

/* One result with other columns or decimals in "formatted", which `text` prints. The footer follows
 * the columns. "table" and "summary" are the given result's. */
MCTP_API mctp_status mctp_formatted(const mctp_tabulation *tabulation, const mctp_options *options,
                                    mctp_result **result);

/* Comparisons of separate fits as one, for mctp_formatted and mctp_plot. Nothing is adjusted anew.
 *   "table"     result (a factor of the names), every result's factors ("" where one lacks them),
 *               and their further columns. A table "rows" chooses a result's rows, as in a drawing.
 *   "summary"   the settings that all share; the flag stacked; plot_refusal says why the results
 *               cannot share an axis, or is empty
 *   "families", "decisions", "sides", "wins" and "levels" are joined likewise. */
MCTP_API mctp_status mctp_stack(const mctp_tabulation *tabulation, const mctp_options *options,
                                mctp_result **result);

/* ---- Constructors and look-ups, compiled into the caller ------------------------------------- */

static inline mctp_column mctp_number_column(const char *name, const double *numbers,
                                             int64_t length) {
    mctp_column column = {sizeof column, name, MCTP_NUMBERS, length, numbers, NULL, NULL, NULL, 0};
    return column;
}

static inline mctp_column mctp_integer_column(const char *name, const int32_t *integers,
                                              int64_t length) {
    mctp_column column = {sizeof column, name, MCTP_INTEGERS, length, NULL, integers, NULL, NULL, 0};
    return column;
}

static inline mctp_column mctp_text_column(const char *name, const char *const *texts,
                                           int64_t length) {
    mctp_column column = {sizeof column, name, MCTP_TEXTS, length, NULL, NULL, texts, NULL, 0};
    return column;
}

static inline mctp_column mctp_factor_column(const char *name, const int32_t *codes, int64_t length,
                                             const char *const *labels, int64_t label_count) {
    mctp_column column = {sizeof column, name, MCTP_FACTOR, length,     NULL,
                          codes,         NULL, labels,      label_count};
    return column;
}

static inline mctp_levels mctp_levels_of(const char *name, mctp_names levels) {
    mctp_levels chosen = {sizeof chosen, name, levels};
    return chosen;
}

static inline mctp_matrix mctp_row_matrix(const double *values, int64_t row_count,
                                          int64_t column_count) {
    mctp_matrix matrix = {sizeof matrix, values, row_count, column_count, NULL, NULL};
    return matrix;
}

static inline mctp_split mctp_split_part(int64_t part, int64_t part_count) {
    mctp_split split = {sizeof split, part_count, part, NULL, NULL};
    return split;
}

static inline mctp_split mctp_split_merge(const uint8_t *const *parts, const int64_t *part_lengths,
                                          int64_t part_count) {
    mctp_split split = {sizeof split, part_count, 0, parts, part_lengths};
    return split;
}

/* The message of a failed call, also when there is no result. */
static inline const char *mctp_message(const mctp_result *result) {
    return result ? result->message : "There is not enough memory.";
}

/* These two return NULL if there is no such table or column, and accept NULL. */
static inline const mctp_table *mctp_find_table(const mctp_result *result, const char *name) {
    for (int64_t i = 0; result && name && i < result->table_count; i++) {
        if (strcmp(result->tables[i]->name, name) == 0) {
            return result->tables[i];
        }
    }
    return NULL;
}

static inline const mctp_column *mctp_find_column(const mctp_table *table, const char *name) {
    for (int64_t i = 0; table && name && i < table->column_count; i++) {
        if (strcmp(table->columns[i]->name, name) == 0) {
            return table->columns[i];
        }
    }
    return NULL;
}

#ifdef __cplusplus
}
#endif

#endif
