#ifndef BAD_REQUESTS_H
#define BAD_REQUESTS_H

#include "studies.h"

enum { ANALYSES = 10, MANY = ANALYSES, ANOVA_MANY, SIMULATE, SAMPLE_SIZE, MODEL, KINDS };

/* Calls the function of kind `seed % KINDS` with the faults that the seed picks. */
mctp_status make_bad_call(uint64_t seed, mctp_result **result);

/* Calls the init functions with bad sizes, and the others with no place for their result. */
void check_small_exports(void);

#endif
