lib_sources += files(
  'fonts.c',
)
