/* Hosts whose environment holds settings for .NET programs. */
#include "studies.h"

#include <windows.h>

TEST(settings_for_dotnet_programs_do_not_reach_the_engine_and_stay_set) {
    static const char *const settings[][2] = {
        {"DOTNET_GCLargePages", "1"},       {"dotnet_gcheaphardlimit", "1000"},
        {"DOTNET_GCRegionRange", "1000"},   {"DOTNET_GCName", "absent=.dll"},
        {"COMPlus_GCLargePages", "1"},      {"DOTNET_Thread_DefaultStackSize", "FFFFFFFFFFFF"}};
    for (size_t i = 0; i < COUNT(settings); i++) {
        CHECK(SetEnvironmentVariableA(settings[i][0], settings[i][1]));
    }
    CHECK(threaded_comparison(1) != threaded_comparison(2));
    for (size_t i = 0; i < COUNT(settings); i++) {
        char value[32] = "";
        GetEnvironmentVariableA(settings[i][0], value, sizeof value);
        CHECK_TEXT(value, settings[i][1]);
    }
}
