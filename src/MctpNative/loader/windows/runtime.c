/* Starts an engine's .NET runtime, shielded from the settings of other .NET programs. */
#include "../platform.h"

#include <wchar.h>
#include <windows.h>

bool platform_plan_runtime(struct runtime_plan *plan, struct failure *failure) {
    (void)failure;
    plan->heap_range = 0;
    return true;
}

static bool starts_with(const wchar_t *text, const wchar_t *start) {
    return _wcsnicmp(text, start, wcslen(start)) == 0;
}

/* Many of them make an engine abort. The common ones of the SDK are harmless. */
static bool is_runtime_setting(const wchar_t *variable) {
    return starts_with(variable, L"COMPlus_") ||
           (starts_with(variable, L"DOTNET_") && !starts_with(variable, L"DOTNET_ROOT") &&
            !starts_with(variable, L"DOTNET_CLI_") && !starts_with(variable, L"DOTNET_NOLOGO"));
}

/* `variables` is a copy of the environment: NAME=VALUE texts, up to an empty one. */
static void show_runtime_settings(wchar_t *variables, bool shown) {
    for (wchar_t *variable = variables; *variable; variable += wcslen(variable) + 1) {
        wchar_t *equals = wcschr(variable, L'=');
        if (equals && is_runtime_setting(variable)) {
            *equals = L'\0';
            SetEnvironmentVariableW(variable, shown ? equals + 1 : NULL);
            *equals = L'=';
        }
    }
}

int32_t platform_start_runtime(abi_function first_call, const struct runtime_plan *plan) {
    (void)plan;
    wchar_t *variables = GetEnvironmentStringsW();
    if (!variables) {
        return first_call();
    }
    show_runtime_settings(variables, false);
    int32_t value = first_call();
    show_runtime_settings(variables, true);
    FreeEnvironmentStringsW(variables);
    return value;
}
