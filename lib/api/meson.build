lib_sources += files(
  'fonts.c',
)
lib_sources += files('buffer.c', 'canvas.c', 'color.c', 'core.c', 'path.c', 'render.c', 'style.c')
lib_sources += files('primitives.c')
lib_sources += files('buffer.c', 'canvas.c', 'color.c', 'core.c', 'document.c', 'path.c', 'render.c', 'style.c')
