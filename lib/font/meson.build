lib_sources += embedded_font_source
lib_sources += files(
  'collection.c',
  'color.c',
  'colr.c',
  'context.c',
  'describe.c',
  'face.c',
  'face_metrics.c',
  'face_set.c',
  'family.c',
  'font.c',
  'list.c',
  'metrics.c',
  'names.c',
  'outline.c',
  'path_font.c',
  'record.c',
  'scan.c',
  'sources.c',
  'unicode.c',
  'variation_store.c',
)

freetype = dependency('freetype2')
harfbuzz = dependency('harfbuzz', version: '>= 2.6', required: get_option('harfbuzz'))
fontconfig = dependency('fontconfig', version: '>= 2.13', required: get_option('fontconfig'))
config.set10('HAVE_HARFBUZZ', harfbuzz.found())
config.set10('HAVE_FONTCONFIG', fontconfig.found())
lib_deps += [freetype, harfbuzz, fontconfig]
if fontconfig.found()
  lib_sources += files('system.c')
endif
