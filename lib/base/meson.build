lib_sources += files(
  'arena.c',
  'array.c',
  'cpu.c',
  'limit.c',
  'map.c',
  'memory.c',
  'message.c',
  'number.c',
  'surface.c',
  'task.c',
  'workers.c',
)
