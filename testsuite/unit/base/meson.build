unit_tests += {
  'foundations': files('test_base.c'),
  'pool': files('test_pool.c'),
  'url': files('test_url.c'),
}
