lib_sources += files(
  'samples.c',
  'specimen.c',
)
