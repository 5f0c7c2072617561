foreach name, suites : {'command': ['threads'], 'command_faults': [], 'rsvg_convert': []}
  test(name, python, args: files('test_' + name + '.py'), suite: ['hosts'] + suites,
    env: python_env + {'SPANVG_TEST_FONT': fallback_font}, depends: spanvg_command, timeout: 120)
endforeach

if config.get('HAVE_HARFBUZZ_SUBSET') == 1
  test('export', python, args: files('test_export.py'), suite: 'hosts', env: python_env,
    depends: spanvg_command, timeout: 240)
endif

lacking_formats = []
foreach name, library : image_libraries
  lacking_formats += library.found() ? [] : name
endforeach
foreach name : ['formats', 'movies']
  test(name, python, args: files('test_' + name + '.py'), suite: ['hosts', 'threads'],
    env: python_env + {'SPANVG_LACKS': ' '.join(lacking_formats)}, depends: spanvg_command,
    timeout: 240)
endforeach

# The command again, with a probe that tries the sandbox from inside. Only the linker joins them.
if cc.has_link_argument('-Wl,--wrap=spanvg_document_load_file')
  probe_command = executable('spanvg-probe', 'test_untrusted_probe.c',
    objects: spanvg_command.extract_all_objects(recursive: false),
    c_args: '-DHAVE_SECCOMP=@0@'.format(seccomp.found().to_int()),
    include_directories: public_include,
    link_with: internal_lib,
    dependencies: command_deps,
    link_args: ['-Wl,--wrap=spanvg_document_load_file', '-Wl,--wrap=spanvg_document_load_memory',
                '-Wl,--wrap=spanvg_document_write_image'],
  )
  lacking = lacking_formats
  foreach name, is_built : {'avif': config.get('HAVE_AVIF') == 1, 'landlock': has_landlock,
                            'seccomp': seccomp.found(), 'data_limit': not is_sanitized}
    lacking += is_built ? [] : name
  endforeach
  test('untrusted', python, args: files('test_untrusted.py'), suite: ['hosts', 'threads'],
    env: python_env + {'SPANVG_PROBE_COMMAND': probe_command.full_path(),
                       'SPANVG_LACKS': ' '.join(lacking), 'SPANVG_TEST_FONT': fallback_font},
    depends: [spanvg_command, probe_command], timeout: 240)
endif

# Each loader is tested through its real host, with the system's own SVG loader in competition.
loader_tests = {}
if is_variable('gdk_pixbuf_cache')
  loader_tests += {'gdk_pixbuf': {
    'host': gdk_pixbuf,
    'needs': gdk_pixbuf_cache,
    'env': {'GDK_PIXBUF_MODULE_FILE': gdk_pixbuf_cache.full_path()},
  }}
endif
if imlib2.found()
  loader_tests += {'imlib2': {
    'host': imlib2,
    'needs': imlib2_alias,
    'env': {'IMLIB2_LOADER_PATH': fs.parent(imlib2_loader.full_path()) + ':*'},
  }}
endif

foreach name, loader : loader_tests
  program = executable('test_' + name, 'test_' + name + '.c', 'loader_checks.c',
    dependencies: [loader['host'], cmocka, dependency('zlib')],
    include_directories: include_directories('..'),
  )
  test(name, program, suite: 'hosts', depends: loader['needs'], timeout: 120,
    env: loader['env'] + {'SPANVG_TEST_FONT': fallback_font})
endforeach

foreach version, qt : qt_versions
  resources = custom_target('qt-resources' + version,
    input: 'resources/art.qrc',
    output: 'qt-resources' + version + '.cc',
    depend_files: files('resources/inner.svg', 'resources/outer.svg'),
    command: [find_program(qt['tools'] / 'rcc'), '@INPUT@', '-o', '@OUTPUT@'],
  )
  program = executable('test_qt' + version, 'test_qt.cc', 'loader_checks.c', resources,
    dependencies: [qt['gui'], cmocka, dependency('zlib')],
    include_directories: include_directories('..'),
    cpp_args: '-fPIC', # Qt's headers require it, even of programs.
    override_options: ['cpp_std=c++17', 'optimization=0'],
  )
  test('qt' + version, program, suite: 'hosts', depends: qt_plugins, timeout: 120, env: {
    'QT_PLUGIN_PATH': qt_plugin_path,
    'QT_QPA_PLATFORM': 'minimal', # Qt 5's offscreen platform leaks its screen.
    'SPANVG_TEST_FONT': fallback_font,
  })
endforeach

# packaging.sh builds this against the installed library.
test('consumer', executable('consumer', 'consumer.c', dependencies: spanvg_dep), suite: 'hosts')

# A sanitized library runs only in a program that is built with the same sanitizers.
if get_option('default_library') != 'static' and get_option('b_sanitize') == 'none'
  test('compatibility', python, suite: 'hosts', env: python_env, timeout: 120,
    args: [files('test_compatibility.py'), spanvg_lib, cc.cmd_array()])
endif

if is_variable('freetype_hooks_dep')
  program = executable('test_freetype', 'test_freetype.c',
    dependencies: [freetype_hooks_dep, cmocka, dependency('threads')],
    include_directories: include_directories('..'),
  )
  test('freetype', program, suite: ['hosts', 'threads'],
    env: {'SPANVG_TEST_FONT': meson.project_source_root() / 'fonts/test/color-svg.ttf'})
endif

test('caption', python, suite: 'hosts', env: python_env, args: [
  files('test_caption.py'),
  executable('caption', '../../docs/examples/caption.c', dependencies: spanvg_dep),
])

test('examples', python, suite: 'hosts', env: python_env, args: [
  files('test_examples.py'),
  executable('thumbnail', '../../docs/examples/thumbnail.c', dependencies: spanvg_dep),
  executable('badge', '../../docs/examples/badge.c', dependencies: spanvg_dep),
  executable('sprites', '../../docs/examples/sprites.c', dependencies: spanvg_dep),
  executable('bundle', '../../docs/examples/bundle.c', dependencies: spanvg_dep),
])

subdir('packaging')
