lib_sources += files('blend.c', 'srgb.c')
kernel_sources += files('blend_kernel.c')
