unit_tests += {
  'flatten': files('test_flatten.c'),
  'path_data': files('test_path_data.c'),
  'stroke': files('test_stroke.c'),
}
