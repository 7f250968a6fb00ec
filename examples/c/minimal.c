/* From arrays to a printed table: two doses against placebo, on made-up scores. */
#include <rankmctp.h>
#include <stdio.h>

int main(void) {
    const double score[] = {3, 5, 4, 6, 2, 4, 5, 7, 4, 6, 8, 5, 9, 7, 8, 6, 9, 10};
    const int32_t dose[] = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2};
    const char *doses[] = {"placebo", "low", "high"};
    const mctp_column columns[] = {mctp_number_column("score", score, 18),
                                   mctp_factor_column("dose", dose, 18, doses, 3)};
    mctp_data data;
    mctp_data_init(&data, sizeof data);
    data.columns = columns;
    data.column_count = 2;
    data.response = MCTP_NAMES("score");
    data.between = MCTP_NAMES("dose");

    mctp_options options;
    mctp_options_init(&options, sizeof options);
    options.contrast = MCTP_NAMES("dunnett");
    options.control = MCTP_NAMES("placebo");

    mctp_result *result;
    mctp_status status = mctp_compare(&data, &options, &result);
    printf("%s\n", status == MCTP_OK ? result->text : mctp_message(result));
    mctp_result_free(result);
    return status;
}
