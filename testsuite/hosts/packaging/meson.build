# A sanitized extension runs only in an interpreter that is built with the same sanitizers, and the
# recipes would tell the sanitizers nothing new.
if get_option('b_sanitize') != 'none'
  subdir_done()
endif

if is_variable('python_package')
  test('python', python, args: files('../test_python.py'), suite: 'hosts', timeout: 120,
    depends: [python_package, spanvg_command], env: python_env + {
      'PYTHONPATH': python_env['PYTHONPATH'] + ':' + python_package_parent,
      'SPANVG_LACKS': ' '.join(lacking_formats),
      'SPANVG_TEST_FONT': fallback_font,
    })
endif

test('parallel', python, args: files('../test_parallel.py'), suite: 'hosts', env: python_env,
  depends: spanvg_command, timeout: 240)
