unit_tests += {
  'cache': files('random_document.c', 'test_cache.c'),
  'filter_graph': files('test_filter_graph.c'),
  'frame_cache': files('test_frame_cache.c'),
  'random_reuse': files('random_document.c', 'test_random_reuse.c'),
  'regions': files('test_regions.c'),
  'seamless': files('test_seamless.c'),
  'shortcuts': files('test_shortcuts.c'),
  'thin_lines': files('test_thin_lines.c'),
}
