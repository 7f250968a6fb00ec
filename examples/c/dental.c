/* Dental growth of 27 children: compares the ages, then the sexes at each age.
 * Usage: dental examples/data/dental.csv */
#include <math.h>
#include <rankmctp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIELDS = 4 };

static const char **subject, **sex;
static double *age, *distance;
static int64_t rows;
static long line_number;

static void require(int holds, const char *problem) {
    if (!holds) {
        if (line_number > 0) {
            fprintf(stderr, "Line %ld: ", line_number);
        }
        fprintf(stderr, "%s\n", problem);
        exit(EXIT_FAILURE);
    }
}

static void *allocate(size_t count, size_t size) {
    void *block = calloc(count, size);
    require(block != NULL, "There is not enough memory.");
    return block;
}

static char *read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    long size = file && getc(file) != EOF && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    require(size > 0, "Give the path of dental.csv, which is in examples/data.");
    char *text = allocate((size_t)size + 1, 1);
    rewind(file);
    require(fread(text, 1, (size_t)size, file) == strlen(text), "The file is not plain text.");
    fclose(file);
    return text;
}

static size_t count(const char *text, char wanted) {
    size_t found = 0;
    for (; *text; text++) {
        found += *text == wanted;
    }
    return found;
}

/* Cuts off and returns what stands before the next separator, or all that is left. */
static char *next(char **rest, const char *separator) {
    char *start = *rest, *end = start + strcspn(start, separator);
    *rest = *end ? end + 1 : end;
    *end = '\0';
    return start;
}

static char *next_line(char **rest) {
    char *line = next(rest, "\n");
    size_t length = strlen(line);
    if (length > 0 && line[length - 1] == '\r') {
        line[length - 1] = '\0';
    }
    line_number++;
    return line;
}

static double to_number(const char *field) {
    if (!*field || strcmp(field, "NA") == 0) {
        return NAN;
    }
    char *end;
    double number = strtod(field, &end);
    require(!*end, "age and distance must be numbers such as 21.5, or blank or NA if missing.");
    return number;
}

static void read_table(const char *path) {
    char *rest = read_file(path);
    size_t lines = count(rest, '\n') + 1;
    subject = allocate(lines, sizeof *subject);
    sex = allocate(lines, sizeof *sex);
    age = allocate(lines, sizeof *age);
    distance = allocate(lines, sizeof *distance);
    require(strcmp(next_line(&rest), "subject,sex,age,distance") == 0,
            "the header must be subject,sex,age,distance.");
    while (*rest) {
        char *line = next_line(&rest);
        if (*line) {
            require(count(line, ',') == FIELDS - 1,
                    "there must be four fields, and a number takes a decimal point.");
            subject[rows] = next(&line, ",");
            sex[rows] = next(&line, ",");
            age[rows] = to_number(next(&line, ","));
            distance[rows++] = to_number(line);
        }
    }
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
    read_table(argc == 2 ? argv[1] : "");
    const mctp_column columns[] = {
        mctp_text_column("subject", subject, rows), mctp_text_column("sex", sex, rows),
        mctp_number_column("age", age, rows), mctp_number_column("distance", distance, rows)};
    mctp_data data;
    mctp_data_init(&data, sizeof data);
    data.columns = columns;
    data.column_count = FIELDS;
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
