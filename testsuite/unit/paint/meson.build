unit_tests += {'blend': files('test_blend.c')}
