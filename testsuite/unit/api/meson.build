unit_tests += {
  'canvas_helpers': files('test_canvas_helpers.c'),
  'confinement': files('test_confinement.c'),
  'limit_exceeded': files('test_limit_exceeded.c'),
  'options': files('test_options.c'),
  'ordinary_files': files('test_ordinary_files.c'),
  'primitives': files('test_primitives.c'),
  'progress': files('test_progress.c'),
  'read_file': files('test_read_file.c'),
  'text-api': files('test_text.c'),
}
test('example_model',
  executable('model', meson.project_source_root() / 'docs/examples/model.c',
    dependencies: internal_dep,
  ),
  args: meson.current_build_dir() / 'model.pam',
  suite: 'unit',
)
