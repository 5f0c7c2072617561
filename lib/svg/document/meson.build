lib_sources += files(
  'document.c',
  'font_face.c',
  'fonts.c',
  'images.c',
  'profiles.c',
  'svg_font.c',
)
