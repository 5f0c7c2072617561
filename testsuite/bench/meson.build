if is_variable('figure_dep')
  draw_bench = executable('draw', 'draw.c', 'workloads.c', dependencies: figure_dep)
  # One turn, for its check that the pictures resemble cairo's.
  test('bench_pictures', draw_bench, suite: 'cairo', timeout: 600,
    args: ['--runs=1', 'small-discs', 'linear-discs', 'radial-discs', 'polygons'],
  )
endif

executable('regions', 'regions.c', dependencies: [spanvg_dep, libm])

foreach kind : ['entities', 'gzip', 'chain', 'cycle', 'nesting', 'dashes', 'filter',
                'numbers', 'selector', 'mesh', 'size', 'work', 'text', 'large']
  test('hostile_' + kind, python, args: [files('test_hostile.py'), spanvg_command, kind],
    suite: 'hostile',
    env: python_env,
    timeout: 900,
  )
endforeach
