lib_sources += files(
  'cells.c',
  'centers.c',
  'crossing.c',
  'edges.c',
  'events.c',
  'flood.c',
  'forecast.c',
  'hairline.c',
  'line.c',
  'sides.c',
  'sweep.c',
  'triangle.c',
)
kernel_sources += files('area.c', 'sample_masks.c', 'samples.c')
