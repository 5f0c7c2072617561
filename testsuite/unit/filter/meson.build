unit_tests += {
  'filter_color': files('test_color.c'),
  'filter_light_and_noise': files('test_light_and_noise.c'),
  'filter_spatial': files('test_spatial.c'),
}
