unit_tests += {
  'limits': files('test_limits.c'),
  'memory': files('test_memory.c'),
  'misuse': files('test_misuse.c'),
  'nesting': files('test_nesting.c'),
}

source_env = {'SPANVG_SOURCE_DIR': meson.project_source_root()}

test('concurrency',
  executable('concurrency', 'test_concurrency.c',
    dependencies: [internal_dep, cmocka],
    include_directories: include_directories('../..'),
  ),
  suite: 'threads',
  timeout: 120,
  env: source_env,
)

test('faults',
  executable('faults', 'test_faults.c', 'faults.c', 'scenarios.c',
    dependencies: [separate_allocations_dep, cmocka],
    include_directories: include_directories('../..'),
    link_args: ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free',
                '-Wl,--wrap=clock_gettime'],
  ),
  suite: 'faults',
  timeout: 300,
  env: source_env,
)

test('portability', python, args: files('test_portability.py'), suite: 'structure', env: python_env)
