unit_tests += {
  'svg_labels': files('test_labels.c'),
}
