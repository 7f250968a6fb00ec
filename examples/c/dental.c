/* Dental growth of 27 children: compares the ages, then the sexes at each age.
 * Usage: dental examples/data/dental.csv */
#include <rankmctp.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROWS = 108 };

static char subject_text[ROWS][16], sex_text[ROWS][16];
static const char *subject[ROWS], *sex[ROWS];
static double age[ROWS], distance[ROWS];

static int read_table(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) {
        return 0;
    }
    int row = 0;
    if (fscanf(file, "%*[^\n]") != EOF) {
        while (row < ROWS && fscanf(file, " %15[^,],%15[^,],%lf,%lf", subject_text[row],
                                    sex_text[row], &age[row], &distance[row]) == 4) {
            subject[row] = subject_text[row];
            sex[row] = sex_text[row];
            row++;
        }
    }
    fclose(file);
    return row == ROWS;
}

static void print_comparison(const mctp_data *data, const mctp_options *options) {
    mctp_result *result;
    if (mctp_compare(data, options, &result) != MCTP_OK) {
        fprintf(stderr, "%s\n", mctp_message(result));
        mctp_result_free(result);
        exit(EXIT_FAILURE);
    }
    for (int64_t i = 0; i < result->warning_count; i++) {
        fprintf(stderr, "Warning: %s\n", result->warnings[i]);
    }
    fputs(result->text, stdout);
    mctp_result_free(result);
}

int main(int argc, char **argv) {
    if (argc != 2 || !read_table(argv[1])) {
        fputs("Give the path of dental.csv, which is in examples/data.\n", stderr);
        return EXIT_FAILURE;
    }
    const mctp_column columns[] = {
        mctp_text_column("subject", subject, ROWS), mctp_text_column("sex", sex, ROWS),
        mctp_number_column("age", age, ROWS), mctp_number_column("distance", distance, ROWS)};
    mctp_data data;
    mctp_data_init(&data, sizeof data);
    data.columns = columns;
    data.column_count = 4;
    data.response = MCTP_NAMES("distance");
    data.subject = MCTP_NAMES("subject");
    data.between = MCTP_NAMES("sex");
    data.within = MCTP_NAMES("age");

    mctp_options options;
    mctp_options_init(&options, sizeof options);
    options.term = MCTP_NAMES("age");
    print_comparison(&data, &options);
    puts("");

    options.term = MCTP_NAMES("sex");
    options.by = MCTP_NAMES("age");
    print_comparison(&data, &options);
    return EXIT_SUCCESS;
}
