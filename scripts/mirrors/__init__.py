"""The parts of generate_bindings.py: a reader of the header, and a writer for each language."""
