unit_tests += {
  'filter_graph': files('test_filter_graph.c'),
  'random_reuse': files('random_document.c', 'test_random_reuse.c'),
  'seamless': files('test_seamless.c'),
  'shortcuts': files('test_shortcuts.c'),
  'thin_lines': files('test_thin_lines.c'),
}
