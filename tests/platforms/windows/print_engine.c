/* Prints the registers that the system enables, and then the engine's name or why none runs. */
#include <rankmctp.h>
#include <stdio.h>
#include <windows.h>

int main(void) {
    printf("%u\n", (unsigned)GetEnabledXStateFeatures());
    mctp_result *result = NULL;
    puts(mctp_about(&result) == MCTP_OK
             ? mctp_find_column(mctp_find_table(result, "summary"), "engine")->texts[0]
             : result->message);
    mctp_result_free(result);
    return 0;
}
