/* Why no engine could be started, in the user's terms. */
#ifndef MCTP_LOADER_FAILURE_H
#define MCTP_LOADER_FAILURE_H

#include <stdbool.h>

struct failure {
    char message[2048];
};

/* Writes the message as valid UTF-8, whatever the bytes of a path or a variable. Returns false. */
bool fail(struct failure *failure, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
