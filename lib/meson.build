public_include = include_directories('include')
internal_include = [public_include, include_directories('.')]

# Each folder adds to these. Kernel sources are compiled once for each instruction set.
lib_sources = []
kernel_sources = []
lib_modules = []
# In WebAssembly, threads would need shared memory, which few pages may have, and position-
# independent code would only be slower.
is_native_code = host_machine.system() != 'emscripten'
lib_deps = is_native_code ? [dependency('threads'), libm] : []
config = configuration_data()
config.set_quoted('PACKAGE_VERSION', meson.project_version())

foreach folder : ['base', 'geometry', 'raster', 'paint', 'codec', 'font', 'filter', 'xml', 'text',
                  'scene', 'css', 'animation', 'render', 'export', 'svg', 'api']
  subdir(folder)
endforeach

instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mlzcnt']
  instruction_sets += {
    'avx2': avx2,
    'avx512': avx2 + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl'],
  }
endif
config.set10('HAVE_X86_KERNELS', 'avx2' in instruction_sets)
configure_file(output: 'config.h', configuration: config)

kernels = []
foreach name, flags : instruction_sets
  kernels += static_library('kernels-' + name, kernel_sources,
    c_args: strict_args + flags + ['-DKERNEL_SET=' + name],
    include_directories: internal_include,
    gnu_symbol_visibility: 'hidden',
    pic: is_native_code,
  )
endforeach

# The whole library with its internal names in reach, which the unit tests link too.
internal_lib = static_library('spanvg-internal', lib_sources,
  c_args: strict_args,
  include_directories: internal_include,
  dependencies: lib_deps,
  link_whole: kernels,
  link_depends: lib_modules,
  gnu_symbol_visibility: 'hidden',
  pic: is_native_code,
)
internal_dep = declare_dependency(
  link_with: internal_lib,
  include_directories: internal_include,
  dependencies: lib_deps,
)

# A wheel has the library linked into its extension module, and installs no other form of it.
if get_option('wheel')
  subdir_done()
endif

libraries = []
if get_option('default_library') != 'static'
  libraries += shared_library('spanvg',
    link_whole: internal_lib,
    dependencies: lib_deps,
    version: meson.project_version(),
    install: true,
  )
endif

# One object with every internal name made local, so that none can clash with a program's own.
if get_option('default_library') != 'shared'
  merged = custom_target('spanvg-merged',
    input: internal_lib,
    output: 'spanvg-merged.o',
    command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@',
              cc.get_supported_arguments('-flinker-output=nolto-rel'),
              '-Wl,--whole-archive', '@INPUT@', '-Wl,--no-whole-archive'],
  )
  sealed = custom_target('spanvg-sealed',
    input: merged,
    output: 'spanvg.o',
    command: [find_program('objcopy'), '--localize-hidden', '@INPUT@', '@OUTPUT@'],
  )
  libraries += static_library('spanvg', sealed, dependencies: lib_deps, install: true)
endif

spanvg_lib = libraries[0]
spanvg_dep = declare_dependency(link_with: spanvg_lib, include_directories: public_include)
meson.override_dependency('spanvg', spanvg_dep)

install_subdir('include', install_dir: get_option('includedir'), strip_directory: true)
import('pkgconfig').generate(spanvg_lib, description: 'Draws SVG documents, paths and text')
