lib_sources += files(
  'blend.c',
  'mesh_gradient.c',
  'mesh_patch.c',
  'ramp.c',
  'reduce.c',
  'shade.c',
  'shade_samples.c',
  'source.c',
  'srgb.c',
)
kernel_sources += files('blend_kernel.c', 'fill_kernels.c', 'prefilter_kernel.c',
                        'reduce_kernel.c', 'seam_kernels.c')
