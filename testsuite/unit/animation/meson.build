unit_tests += {
  'smil_timing': files('test_smil_timing.c'),
  'smil_values': files('test_smil_values.c'),
  'keyframes': files('test_keyframes.c'),
  'sprites': files('test_sprites.c'),
}

test('moments',
  executable('moments', 'test_moments.c',
    dependencies: [internal_dep, cmocka],
    include_directories: include_directories('../..'),
  ),
  suite: ['unit', 'threads'],
  timeout: 120,
  env: {'SPANVG_SOURCE_DIR': meson.project_source_root()},
)

test('moment_faults',
  executable('moment_faults', 'test_moment_faults.c', '../safety/faults.c',
    dependencies: [separate_allocations_dep, cmocka],
    include_directories: include_directories('../..'),
    link_args: ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free',
                '-Wl,--wrap=clock_gettime'],
  ),
  suite: 'faults',
  timeout: 120,
  env: {'SPANVG_SOURCE_DIR': meson.project_source_root()},
)
