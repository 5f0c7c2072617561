unit_tests += {'css_values': files('test_values.c')}
unit_tests += {'selectors': files('test_selectors.c')}
unit_tests += {'cascade': files('test_cascade.c')}
