unit_tests += {
  'svg_painting': files('test_painting.c'),
  'svg_references': files('test_references.c'),
  'svg_structure': files('test_structure.c'),
}
