subdir('python')
if get_option('wheel')
  subdir_done()
endif

# Imlib2 unloads its loaders, which the libraries beneath ours do not expect.
loader_link_args = cc.get_supported_link_arguments('-Wl,-z,nodelete')
private_loader_dir = get_option('libdir') / 'spanvg'
installed_libdir = get_option('prefix') / get_option('libdir')

subdir('cli')
subdir('viewer')
subdir('gdk-pixbuf')
subdir('imlib2')
subdir('qt')
subdir('thumbnailer')
subdir('freetype')
