lib_sources += files('line.c')
lib_sources += files('flood.c', 'triangle.c')
lib_sources += files('cells.c', 'crossing.c', 'edges.c', 'hairline.c', 'centers.c', 'sweep.c')
kernel_sources += files('area.c', 'sample_masks.c', 'samples.c')
