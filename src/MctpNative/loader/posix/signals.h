/* Keeps the host's signal handling as it was while a .NET runtime starts. */
#ifndef MCTP_LOADER_SIGNALS_H
#define MCTP_LOADER_SIGNALS_H

/* Both are called under platform_lock: one just before a runtime starts, and one just after. */
void prepare_signals(void);
void restore_signals(void);

#endif
