/* On Windows run_in_child returns the exit code itself. */
#define WIFEXITED(status) 1
#define WEXITSTATUS(status) (status)
