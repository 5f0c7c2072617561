unit_tests += {
  'filter_graph': files('test_filter_graph.c'),
  'seamless': files('test_seamless.c'),
  'shortcuts': files('test_shortcuts.c'),
}
