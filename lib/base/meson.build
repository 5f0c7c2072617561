lib_sources += files(
  'arena.c',
  'array.c',
  'base64.c',
  'cpu.c',
  'gunzip.c',
  'limit.c',
  'map.c',
  'memory.c',
  'message.c',
  'number.c',
  'resource.c',
  'shortcuts.c',
  'surface.c',
  'task.c',
  'url.c',
  'workers.c',
)
lib_deps += dependency('zlib')
