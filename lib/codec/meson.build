lib_sources += files(
  'band_deflate.c',
  'color_profile.c',
  'convert.c',
  'decode.c',
  'decode_bmp.c',
  'decode_png.c',
  'deferred_image.c',
  'deflate.c',
  'encode_png.c',
  'encode_rgba.c',
  'encoder.c',
  'frame_delta.c',
  'huffman.c',
  'movie.c',
  'png_chunk.c',
  'png_filter.c',
  'png_writer.c',
)
kernel_sources += files('deflate_block.c', 'match_kernel.c', 'row_kernels.c')

isal = dependency('libisal', required: get_option('isal'))
config.set10('HAVE_ISAL', isal.found())
lib_deps += [dependency('libpng'), dependency('zlib'), isal]

jpeg = dependency('libjpeg', required: get_option('jpeg'))
if jpeg.found() and not cc.has_header_symbol('jpeglib.h', 'JCS_EXT_RGBA', dependencies: jpeg,
                                             prefix: '#include <stdio.h>')
  if get_option('jpeg').enabled()
    error('This libjpeg is not libjpeg-turbo, whose RGBA colour spaces are needed')
  endif
  warning('This libjpeg is not libjpeg-turbo, so JPEG is left out')
  jpeg = dependency('', required: false)
endif

image_libraries = {
  'jpeg': jpeg,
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
if jpeg.found()
  lib_sources += files('jpeg_scans.c')
endif
if image_libraries['gif'].found()
  lib_sources += files('gif_colors.c', 'histogram.c', 'palette.c', 'quantize.c')
endif

lcms = dependency('lcms2', required: get_option('lcms'))
config.set10('HAVE_LCMS', lcms.found())
lib_deps += lcms

# libavif brings several video codecs with it, so only a module links it. See module.c.
avif = dependency('libavif', version: '>= 0.11', required: get_option('avif'))
config.set10('HAVE_AVIF', avif.found())
if avif.found()
  module_dir = get_option('libdir') / 'spanvg'
  avif_module = shared_module('spanvg-avif', 'avif_module.c',
    name_prefix: '',
    c_args: strict_args,
    include_directories: internal_include,
    dependencies: avif,
    # A wheel installs its own copy, and would take a *.so for a Python extension.
    name_suffix: get_option('wheel') ? 'module' : [],
    install: not get_option('wheel'),
    install_dir: module_dir,
  )
  module_paths = configuration_data()
  foreach name, path : {
    'AVIF_MODULE_FILE': fs.name(avif_module.full_path()),
    'BUILD_ROOT': meson.global_build_root(),
    'BUILD_MODULE_DIR': meson.current_build_dir(),
    'INSTALL_BINDIR': get_option('bindir'),
    'INSTALL_LIBDIR': get_option('libdir'),
    'INSTALL_MODULE_DIR': get_option('prefix') / module_dir,
  }
    module_paths.set_quoted(name, path)
  endforeach
  configure_file(output: 'module_paths.h', configuration: module_paths)
  lib_sources += files('decode_avif.c', 'module.c')
  lib_deps += dependency('dl')
  lib_modules += avif_module
endif
