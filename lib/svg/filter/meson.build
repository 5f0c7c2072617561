lib_sources += files(
  'attribute.c',
  'background.c',
  'color.c',
  'effect.c',
  'element.c',
  'filter.c',
  'function.c',
  'light.c',
)
