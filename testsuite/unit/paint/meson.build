unit_tests += {
  'blend': files('test_blend.c'),
  'fill': files('test_fill.c'),
}
