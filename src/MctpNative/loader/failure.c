#include "failure.h"

#include <stdarg.h>
#include <stdio.h>

/* The bytes of the UTF-8 character at `text`, or 0 if it is malformed (Unicode, table 3-7). */
static int character_length(const unsigned char *text) {
    unsigned lead = text[0];
    int length = lead < 0x80 ? 1 : lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (int i = 1; i < length; i++, low = 0x80, high = 0xBF) {
        if (text[i] < low || text[i] > high) {
            return 0;
        }
    }
    return lead > 0xF4 ? 0 : length;
}

bool fail(struct failure *failure, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);

    for (unsigned char *text = (unsigned char *)failure->message; *text;) {
        int length = character_length(text);
        if (length == 0) {
            *text++ = '?';
        }
        text += length;
    }
    return false;
}
