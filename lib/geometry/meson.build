lib_sources += files(
  'arc.c',
  'matrix.c',
  'measure.c',
  'path.c',
  'path_data.c',
)
