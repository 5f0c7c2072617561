viewer_dep = declare_dependency(
  link_with: static_library('viewer', 'viewer.c',
    c_args: strict_args,
    dependencies: [spanvg_dep, libm],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  include_directories: include_directories('.'),
  dependencies: [spanvg_dep, libm],
)
