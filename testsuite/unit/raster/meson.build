unit_tests += {'line': files('test_line.c')}
