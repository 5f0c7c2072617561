command_core = static_library('command',
  'batch.c',
  'convert.c',
  'heap.c',
  'input.c',
  'interrupt.c',
  'main.c',
  'options.c',
  'output.c',
  'placement.c',
  'report.c',
  'usage.c',
  c_args: strict_args,
  include_directories: public_include,
)

# Most of a small picture's time would go on loading libraries. So ours is linked in; so is libxml2,
# whose shared form brings ICU and the C++ library with it; and the rest wait for their first call.
command_deps = lib_deps
xml = dependency('libxml-2.0')
xml_archive = xml.get_variable(pkgconfig: 'libdir', default_value: '') / 'libxml2.a'
xml_needs = [dependency('zlib'), dependency('liblzma', required: false),
             dependency('icu-uc', required: false), dependency('dl'), dependency('threads'), libm]
if get_option('static_xml').require(
    fs.is_file(xml_archive) and cc.links(
      '#include <libxml/parser.h>\nint main(void) { return !xmlNewParserCtxt(); }',
      dependencies: [declare_dependency(link_args: xml_archive),
                     xml.partial_dependency(compile_args: true), xml_needs],
      name: 'a program with libxml2.a')).allowed()
  command_deps = [declare_dependency(link_args: xml_archive), xml_needs, lib_deps]
endif

lazy_sources = []
if get_option('lazy_loading').require(
    host_machine.system() == 'linux' and host_machine.cpu_family() == 'x86_64'
    and not meson.is_cross_build() and cc.sizeof('void *') == 8,
    error_message: 'it needs a native build for x86-64 Linux',
).disable_auto_if(get_option('b_sanitize') != 'none' or get_option('b_lto')).allowed()
  eager_command = executable('spanvg-eager',
    link_whole: command_core,
    link_with: internal_lib,
    dependencies: command_deps,
  )
  lazy_sources = ['lazy.c', custom_target('lazy_symbols.h',
    input: eager_command,
    output: 'lazy_symbols.h',
    command: [find_program('python3'), files('lazy_symbols.py'), '@INPUT@'],
    capture: true,
  )]
  command_deps += dependency('dl')
endif

spanvg_command = executable('spanvg', lazy_sources,
  c_args: strict_args,
  link_whole: command_core,
  link_with: internal_lib,
  dependencies: command_deps,
  install: true,
)

install_man('spanvg.1')
install_data('completion.bash',
  rename: 'spanvg',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
