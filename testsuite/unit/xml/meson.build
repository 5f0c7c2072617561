unit_tests += {'xml_tree': files('test_tree.c')}
