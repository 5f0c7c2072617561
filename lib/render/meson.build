lib_sources += files('filter_graph.c', 'filter_plan.c')
