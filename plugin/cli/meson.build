# libxml2 is the system's shared library, so that the command gets its security updates.
command_deps = lib_deps
if get_option('static_xml').enabled()
  xml_archive = dependency('libxml-2.0').get_variable(pkgconfig: 'libdir') / 'libxml2.a'
  if not fs.is_file(xml_archive)
    error('static_xml is enabled, but there is no ' + xml_archive)
  endif
  xml_needs = [dependency('zlib'), dependency('liblzma', required: false),
               dependency('icu-uc', required: false), dependency('dl')]
  command_deps = [declare_dependency(link_args: xml_archive), xml_needs, lib_deps]
endif

# The library is linked in, so the command runs from any prefix without a library path.
spanvg_command = executable('spanvg',
  'batch.c',
  'convert.c',
  'converter.c',
  'draw.c',
  'extent.c',
  'format.c',
  'input.c',
  'interrupt.c',
  'job.c',
  'main.c',
  'numbered.c',
  'options.c',
  'output.c',
  'parallel.c',
  'placement.c',
  'report.c',
  'usage.c',
  c_args: strict_args,
  include_directories: public_include,
  link_with: internal_lib,
  dependencies: command_deps,
  install: true,
)

install_man('spanvg.1')
install_data('completion.bash',
  rename: 'spanvg',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
