lib_sources += files(
  'canvas.c',
  'color.c',
  'core.c',
  'document.c',
  'fonts.c',
  'image.c',
  'matrix.c',
  'path.c',
  'primitives.c',
  'render.c',
  'style.c',
  'text.c',
)
