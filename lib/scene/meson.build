lib_sources += files('scene.c')
