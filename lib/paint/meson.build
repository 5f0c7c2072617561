lib_sources += files('blend.c', 'srgb.c')
kernel_sources += files('blend_kernel.c')
lib_sources += files('mesh_gradient.c', 'mesh_patch.c', 'shade.c', 'shade_samples.c')
