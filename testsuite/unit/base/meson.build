unit_tests += {
  'foundations': files('test_base.c'),
  'url': files('test_url.c'),
}
