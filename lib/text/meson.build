lib_sources += files(
  'bidi.c',
  'breaks.c',
  'caption.c',
  'cluster.c',
  'glyph_gradient.c',
  'glyph_node.c',
  'glyph_paint.c',
  'itemize.c',
  'shape_plain.c',
  'wrap.c',
)
if harfbuzz.found()
  lib_sources += files('shape_harfbuzz.c')
endif

fribidi = dependency('fribidi', version: '>= 1.0', required: get_option('fribidi'))
unibreak = dependency('libunibreak', required: get_option('unibreak'))
config.set10('HAVE_FRIBIDI', fribidi.found())
config.set10('HAVE_UNIBREAK', unibreak.found())
lib_deps += [fribidi, unibreak]
