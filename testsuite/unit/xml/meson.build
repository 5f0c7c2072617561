unit_tests += {'xml_tree': files('test_tree.c')}
unit_tests += {'xml_repair': files('test_repair.c')}
