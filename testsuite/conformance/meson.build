test('conformance_runner', python, args: files('test_runner.py'), suite: 'conformance',
  env: python_env, depends: spanvg_command, timeout: 120)
