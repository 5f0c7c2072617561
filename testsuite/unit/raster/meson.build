unit_tests += {
  'cells': files('test_cells.c'),
  'flood': files('test_flood.c'),
  'line': files('test_line.c'),
  'triangle': files('test_triangle.c'),
}
