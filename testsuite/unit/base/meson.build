unit_tests += {'foundations': files('test_base.c')}
unit_tests += {'url': files('test_url.c')}
