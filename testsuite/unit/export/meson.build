unit_tests += {'export-api': files('test_export.c')}
