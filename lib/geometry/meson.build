lib_sources += files(
  'arc.c',
  'matrix.c',
  'measure.c',
  'path.c',
  'path_data.c',
)
lib_sources += files('dash.c', 'flatten.c', 'polygon.c', 'spine.c', 'stroke.c')
