# Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
column_kinds <- list(
  unread = 0L,
  numbers = 1L,
  integers = 2L,
  flags = 3L,
  texts = 4L,
  coded_texts = 5L,
  factor = 6L,
  ordered = 7L
)
