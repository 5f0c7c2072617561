imlib2 = dependency('imlib2', version: '>= 1.10', required: get_option('imlib2'),
  include_type: 'system')
if not imlib2.found()
  subdir_done()
endif

imlib2_loader_dir = (get_option('system_loaders')
                     ? imlib2.get_variable('libdir') / 'imlib2' / 'loaders'
                     : private_loader_dir / 'imlib2')

# Imlib2 gives a file named *.svg to the first svg.so on its path.
imlib2_loader = shared_module('svg', 'loader.c',
  name_prefix: '',
  c_args: strict_args,
  link_args: loader_link_args,
  dependencies: [viewer_dep, imlib2, dependency('threads')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: imlib2_loader_dir,
  install_rpath: installed_libdir,
)

# A file of unknown kind makes Imlib2 load every loader, which puts the usual svg.so first. A second
# name for ours keeps it ahead.
imlib2_alias = custom_target('spanvg.so',
  input: imlib2_loader,
  output: 'spanvg.so',
  command: ['ln', '-sf', 'svg.so', '@OUTPUT@'],
  build_by_default: true,
)
install_symlink('spanvg.so', pointing_to: 'svg.so', install_dir: imlib2_loader_dir)
