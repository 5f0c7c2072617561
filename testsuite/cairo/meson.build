# cairo is linked here and in ../bench alone, and into nothing that is installed.
cairo = dependency('cairo', required: get_option('tests'))
if not cairo.found()
  subdir_done()
endif

figure_deps = [internal_dep, cairo, declare_dependency(include_directories: '..')]
figure_dep = declare_dependency(
  link_with: static_library('figure', 'figure.c', 'shapes.c', dependencies: figure_deps),
  dependencies: figure_deps,
)
picture_lib = static_library('picture', 'area.c', 'picture.c', dependencies: [figure_dep, cmocka])

foreach name : ['area', 'geometry', 'glyphs', 'mesh', 'paint', 'properties', 'same_bytes']
  program = executable('test_' + name, 'test_' + name + '.c',
    dependencies: [figure_dep, cmocka],
    link_with: picture_lib,
    override_options: ['optimization=1'],
  )
  test('pictures_' + name, program, timeout: 600,
    suite: name == 'same_bytes' ? ['cairo', 'threads'] : 'cairo',
    workdir: meson.current_build_dir(),
    env: {'SPANVG_SOURCE_DIR': meson.project_source_root()},
  )
endforeach
