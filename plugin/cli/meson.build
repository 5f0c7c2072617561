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

seccomp = dependency('libseccomp', required: get_option('seccomp'))
command_deps += [seccomp, dependency('dl')]
has_landlock = cc.has_header('linux/landlock.h') and cc.has_header_symbol('sys/syscall.h',
                                                                          'SYS_landlock_add_rule')
is_sanitized = get_option('b_sanitize') not in ['none', 'undefined']
command_args = strict_args
foreach name, holds : {
  'HAVE_LANDLOCK': has_landlock,
  'HAVE_SECCOMP': seccomp.found(),
  'SANITIZED': is_sanitized,
}
  command_args += '-D@0@=@1@'.format(name, holds.to_int())
endforeach

# The library is linked in, so the command runs from any prefix without a library path.
spanvg_command = executable('spanvg',
  'batch.c',
  'confine.c',
  'convert.c',
  'converter.c',
  'draw.c',
  'extent.c',
  'file_rules.c',
  'format.c',
  'heap.c',
  'input.c',
  'interrupt.c',
  'job.c',
  'main.c',
  'numbered.c',
  'options.c',
  'output.c',
  'parallel.c',
  'placement.c',
  'relay.c',
  'report.c',
  'requests.c',
  'supervisor.c',
  'system_calls.c',
  'usage.c',
  c_args: command_args,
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
