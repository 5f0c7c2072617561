lib_sources += files(
  'bitmap.c',
  'blur.c',
  'convolve.c',
  'lighting.c',
  'morphology.c',
  'operation.c',
  'passes.c',
  'plane.c',
  'pointwise.c',
  'primitive.c',
  'remap.c',
  'turbulence.c',
)
kernel_sources += files('color_kernel.c', 'light_kernel.c', 'plane_kernel.c', 'span_kernel.c')
