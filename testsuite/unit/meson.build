# One folder for each part of lib/, and `safety` for promises that span them all. Each adds its
# programs to `unit_tests`, as name: sources.
unit_tests = {}
foreach folder : ['base', 'geometry', 'raster', 'paint', 'codec', 'font', 'filter', 'xml', 'text',
                  'css', 'animation', 'render', 'export', 'svg', 'label', 'api', 'safety']
  subdir(folder)
endforeach

foreach name, sources : unit_tests
  program = executable(name, sources,
    dependencies: [internal_dep, cmocka],
    include_directories: include_directories('..'),
    override_options: ['optimization=1'],
  )
  test(name, program, suite: 'unit', timeout: 120,
    env: {'SPANVG_SOURCE_DIR': meson.project_source_root()},
  )
endforeach

subdir('structure')
