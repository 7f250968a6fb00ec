/* The Universal C Runtime exports no snprintf, only the function behind it. The loader needs nothing
 * else of mingw-w64's library, which would bring imports that imports.txt does not list. */
#include <stdarg.h>
#include <stdio.h>

int vsnprintf(char *buffer, size_t capacity, const char *format, va_list arguments) {
    return __stdio_common_vsprintf(_CRT_INTERNAL_PRINTF_STANDARD_SNPRINTF_BEHAVIOR, buffer, capacity,
                                   format, NULL, arguments);
}

int snprintf(char *buffer, size_t capacity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(buffer, capacity, format, arguments);
    va_end(arguments);
    return length;
}
