/* An engine from another release: it has only its ABI number. */
int mctp_abi_version(void) { return FAKE_ABI_VERSION; }
