lib_sources += files('filter.c', 'ink.c', 'scene.c', 'walk.c')
