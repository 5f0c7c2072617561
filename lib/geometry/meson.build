lib_sources += files(
  'arc.c',
  'matrix.c',
  'path.c',
)
