unit_tests += {'filter_graph': files('test_filter_graph.c')}
