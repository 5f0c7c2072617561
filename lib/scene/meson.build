lib_sources += files('scene.c')
lib_sources += files('filter.c')
lib_sources += files('ink.c')
