/* Leaks on Windows, where the program, the loader and the engine may each have their own C runtime. */
#include "studies.h"

#include <windows.h>

#include <psapi.h>

/* Returns the peak, since the collector lets memory rise and fall. */
static double peak_megabytes_over(int calls) {
    static struct study study;
    make_study(&study, 2, 6, 3);
    const analysis analyses[] = {mctp_compare, mctp_effects, mctp_covariance,
                                 mctp_anova,   mctp_ratios,  mctp_fit};
    mctp_options options = default_options();
    options.term = MCTP_NAMES("time");
    options.resamples = 99;
    double peak = 0;
    for (int i = 0; i < calls; i++) {
        const mctp_data *data = i % 11 ? &study.data : NULL;
        mctp_result *result;
        CHECK(analyses[i % 6](data, &options, &result) == (data ? MCTP_OK : MCTP_INVALID_INPUT));
        mctp_result_free(result);
        if (i % 100 == 0) {
            PROCESS_MEMORY_COUNTERS memory;
            CHECK(K32GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory));
            peak = fmax(peak, (double)memory.WorkingSetSize / (1 << 20));
        }
    }
    return peak;
}

/* A result takes several kB, so a leak of results would be over 40 MB. */
TEST(resident_memory_is_flat_over_20000_calls) {
    double warm = peak_megabytes_over(10000);
    double later = peak_megabytes_over(20000);
    CHECK_THAT(warm > 1 && later < warm + 2, "Memory went from %.1f to %.1f MB.", warm, later);
}
