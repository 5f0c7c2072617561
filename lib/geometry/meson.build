lib_sources += files(
  'arc.c',
  'cull.c',
  'dash.c',
  'flatten.c',
  'matrix.c',
  'measure.c',
  'path.c',
  'path_data.c',
  'polygon.c',
  'spine.c',
  'stroke.c',
)
