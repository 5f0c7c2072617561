lib_sources += files(
  'box.c',
  'flex.c',
  'flow.c',
  'label.c',
  'paint.c',
  'table.c',
)
