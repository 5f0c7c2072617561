lib_sources += files(
  'builder.c',
  'entities.c',
  'html_entities.c',
  'names.c',
  'parse.c',
  'prescan.c',
  'repair.c',
  'source.c',
  'tree.c',
)
lib_deps += dependency('libxml-2.0', include_type: 'system')
lib_deps += dependency('iconv')
