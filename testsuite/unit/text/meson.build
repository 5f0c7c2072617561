unit_tests += {'text-layout': files('test_layout.c')}
