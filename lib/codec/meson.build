lib_sources += files(
  'convert.c',
  'decode.c',
  'decode_png.c',
  'deflate.c',
  'encode_png.c',
  'encode_rgba.c',
  'encoder.c',
  'frame_delta.c',
  'movie.c',
  'png_chunk.c',
  'png_filter.c',
  'png_writer.c',
)
kernel_sources += files('row_kernels.c')

isal = dependency('libisal', required: get_option('isal'))
config.set10('HAVE_ISAL', isal.found())
lib_deps += [dependency('libpng'), dependency('zlib'), isal]

image_libraries = {
  'jpeg': dependency('libjpeg', required: get_option('jpeg')),
  'gif': cc.find_library('gif', has_headers: 'gif_lib.h', required: get_option('gif')),
  'webp': dependency('libwebp', required: get_option('webp')),
}
foreach name, library : image_libraries
  config.set10('HAVE_' + name.to_upper(), library.found())
  if library.found()
    lib_sources += files('decode_' + name + '.c', 'encode_' + name + '.c')
    lib_deps += library
  endif
endforeach
if image_libraries['gif'].found()
  lib_sources += files('gif_colors.c', 'histogram.c', 'palette.c', 'quantize.c')
endif
