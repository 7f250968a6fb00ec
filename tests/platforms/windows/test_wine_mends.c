/* The other tests say something of Control Flow Guard only if wine_mends.c does enforce it. */
#include "studies.h"

#include <windows.h>

extern char *is_call_target;
extern uintptr_t guarded_size;

static void call_with_no_function_listed(void) {
    threaded_comparison(1);
    memset(is_call_target, 0, guarded_size);
    threaded_comparison(1);
}

TEST(a_call_to_an_unlisted_function_ends_the_process) {
    CHECK(run_in_child(call_with_no_function_listed) == (int)STATUS_STACK_BUFFER_OVERRUN);
}
