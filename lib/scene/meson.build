lib_sources += files(
  'describe.c',
  'filter.c',
  'group_index.c',
  'ink.c',
  'scene.c',
  'semantics.c',
  'walk.c',
)
