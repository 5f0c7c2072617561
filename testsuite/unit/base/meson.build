unit_tests += {'foundations': files('test_base.c')}
