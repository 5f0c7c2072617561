lib_sources += files(
  'bitmap.c',
  'clip.c',
  'color.c',
  'draw.c',
  'exporter.c',
  'filter.c',
  'image.c',
  'image_header.c',
  'link.c',
  'path.c',
  'stream.c',
  'usage.c',
  'pdf/annotation.c',
  'pdf/content.c',
  'pdf/file.c',
  'pdf/font.c',
  'pdf/image.c',
  'pdf/paint.c',
  'pdf/patches.c',
  'pdf/shading.c',
  'pdf/subset.c',
  'pdf/text.c',
  'pdf/writer.c',
  'plain/image.c',
  'plain/markup.c',
  'plain/paint.c',
  'plain/writer.c',
)

subsetter = dependency('harfbuzz-subset', version: '>= 4.0',
  required: get_option('harfbuzz_subset').disable_auto_if(not harfbuzz.found()))
config.set10('HAVE_HARFBUZZ_SUBSET', subsetter.found())
lib_deps += subsetter
