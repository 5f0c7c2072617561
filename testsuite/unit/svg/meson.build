unit_tests += {
  'svg_filters': files('test_filters.c'),
  'svg_painting': files('test_painting.c'),
  'svg_references': files('test_references.c'),
  'svg_structure': files('test_structure.c'),
}
