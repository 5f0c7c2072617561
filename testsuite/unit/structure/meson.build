test('structure', python, args: files('test_structure.py'), suite: 'structure',
  env: python_env + {'SPANVG_LIBRARY': spanvg_lib.full_path()},
  depends: [spanvg_lib, spanvg_command],
)
