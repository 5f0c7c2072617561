lib_sources += files('line.c')
lib_sources += files('flood.c', 'triangle.c')
