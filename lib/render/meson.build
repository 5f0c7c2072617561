lib_sources += files('filter_graph.c', 'filter_plan.c')
lib_sources += files('bins.c', 'budget.c', 'display_list.c', 'filter_layer.c', 'outline.c', 'paint_source.c', 'painter.c', 'pattern.c', 'render.c')
