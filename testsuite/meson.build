cmocka = dependency('cmocka', required: get_option('tests').disable_auto_if(meson.is_subproject()))
if not cmocka.found()
  subdir_done()
endif

# Debian's comes first, because it is the one that sees Debian's NumPy and Pillow.
python = find_program('/usr/bin/python3', 'python3')
python_env = {
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'SPANVG': spanvg_command.full_path(),
  'SPANVG_SOURCE_DIR': meson.project_source_root(),
}

# The library with arenas that give each allocation a block of its own, so that any one can be made
# to fail, and AddressSanitizer sees where each ends.
separate_allocations_dep = declare_dependency(
  sources: meson.project_source_root() / 'lib/base/arena.c',
  compile_args: '-DSEPARATE_BLOCKS',
  dependencies: internal_dep,
)

subdir('unit')
subdir('fuzz')
subdir('hosts')
subdir('conformance')
subdir('cairo')
subdir('bench')
