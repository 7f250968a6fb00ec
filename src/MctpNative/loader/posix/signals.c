#include "signals.h"

#include "system.h"

#include <dlfcn.h>
#include <stddef.h>

static struct sigaction on_broken_pipe, on_bad_address, on_bad_arithmetic, on_runtime_signal;

/* The runtime stops its threads with a signal, and passes even those on to the handler that it
 * found. On macOS that is SIGUSR1, at which R saves its workspace and quits. So it finds this one.
 * To ignore the signal would not do: the children of R's mclapply wait for it. */
static void pass_on_others_signals(int number, siginfo_t *info, void *context) {
    /* In a forked child the host's handler may lead back here, through the parent's runtime. */
    enum { PASSED_ON = -1 };
    const struct sigaction *host = &on_runtime_signal;
    /* The flags alone do not tell: macOS keeps SA_SIGINFO across exec, but not the handler. */
    if (host->sa_handler == SIG_DFL || host->sa_handler == SIG_IGN ||
        system_may_be_from_runtime(info) || info->si_errno == PASSED_ON) {
        return;
    }
    if (host->sa_flags & SA_SIGINFO) {
        siginfo_t marked = *info;
        marked.si_errno = PASSED_ON;
        host->sa_sigaction(number, &marked, context);
    } else {
        host->sa_handler(number);
    }
}

static bool exports(const Dl_info *file, const char *name) {
    /* The program itself cannot be opened by its name. */
    void *library = dlopen(file->dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    void *symbol = dlsym(library ? library : RTLD_DEFAULT, name);
    Dl_info owner;
    bool found = symbol && dladdr(symbol, &owner) && owner.dli_fbase == file->dli_fbase;
    if (library) {
        dlclose(library);
    }
    (void)dlerror();
    return found;
}

/* Every .NET runtime exports one of these for debuggers. */
static bool belongs_to_dotnet(const struct sigaction *action) {
    union {
        void (*function)(int);
        void *object;
    } handler = {action->sa_handler};
    Dl_info file;
    return dladdr(handler.object, &file) &&
           (exports(&file, "DotNetRuntimeDebugHeader") ||
            exports(&file, "DotNetRuntimeContractDescriptor") || exports(&file, "g_dacTable"));
}

/* Another runtime needs the signals that it sends itself, so none is kept from it. If it is one of
 * our engines, as in a forked child, its own filter stands behind it. */
static void filter_runtime_signal(void) {
    struct sigaction action;
    if (sigaction(system_runtime_signal(), NULL, &action) != 0 || belongs_to_dotnet(&action)) {
        return;
    }
    on_runtime_signal = action;
    action.sa_sigaction = pass_on_others_signals;
    action.sa_flags = SA_SIGINFO | SA_RESTART | (action.sa_flags & SA_ONSTACK);
    sigaction(system_runtime_signal(), &action, NULL);
}

void prepare_signals(void) {
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    sigaction(SIGSEGV, NULL, &on_bad_address);
    sigaction(SIGFPE, NULL, &on_bad_arithmetic);
    filter_runtime_signal();
}

/* The runtime's handler passes on the faults that are not its own. The host's handler must then
 * run as it asked to: R's needs its alternate stack, and leaves by longjmp. */
static void keep_handler_flags(int number, const struct sigaction *host) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0) {
        action.sa_flags |= host->sa_flags & (SA_ONSTACK | SA_NODEFER);
        sigaction(number, &action, NULL);
    }
}

void restore_signals(void) {
    sigaction(SIGPIPE, &on_broken_pipe, NULL); /* the runtime has set it to be ignored */
    keep_handler_flags(SIGSEGV, &on_bad_address);
    keep_handler_flags(SIGFPE, &on_bad_arithmetic);
}
