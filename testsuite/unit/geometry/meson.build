unit_tests += {'path_data': files('test_path_data.c')}
