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

subdir('unit')
subdir('fuzz')
subdir('hosts')
subdir('conformance')
subdir('cairo')
subdir('bench')
