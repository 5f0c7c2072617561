unit_tests += {
  'cascade': files('test_cascade.c'),
  'css_values': files('test_values.c'),
  'selectors': files('test_selectors.c'),
}
