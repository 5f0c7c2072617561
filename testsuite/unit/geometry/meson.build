unit_tests += {'path_data': files('test_path_data.c')}
unit_tests += {'flatten': files('test_flatten.c'), 'stroke': files('test_stroke.c')}
