unit_tests += {
  'font-glyphs': files('test_glyphs.c'),
  'font-matching': files('test_matching.c'),
}
