unit_tests += {'text-layout': files('test_layout.c')}
unit_tests += {'colr': files('test_colr.c')}
