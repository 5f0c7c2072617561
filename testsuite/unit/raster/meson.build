unit_tests += {'line': files('test_line.c')}
unit_tests += {'flood': files('test_flood.c'), 'triangle': files('test_triangle.c')}
unit_tests += {'cells': files('test_cells.c')}
