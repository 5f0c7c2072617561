gdk_pixbuf = dependency('gdk-pixbuf-2.0', required: get_option('gdk_pixbuf'),
  include_type: 'system')
if not gdk_pixbuf.found()
  subdir_done()
endif

# The last loader in the cache wins, so the name must sort after libpixbufloader-svg.so.
gdk_pixbuf_loader = shared_module('pixbufloader-svgspanvg', 'animation.c', 'loader.c',
  c_args: strict_args,
  link_args: loader_link_args,
  dependencies: [viewer_dep, gdk_pixbuf],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: (get_option('system_loaders') ? gdk_pixbuf.get_variable('gdk_pixbuf_moduledir')
                                             : private_loader_dir / 'gdk-pixbuf'),
  install_rpath: installed_libdir,
)

# The system's loaders and then ours, for GDK_PIXBUF_MODULE_FILE in tests and `./run view`.
query_loaders = find_program('gdk-pixbuf-query-loaders', required: false,
  dirs: fs.parent(gdk_pixbuf.get_variable('gdk_pixbuf_query_loaders', default_value: '/usr/bin/')))
if query_loaders.found()
  gdk_pixbuf_cache = custom_target('loaders.cache',
    input: gdk_pixbuf_loader,
    output: 'loaders.cache',
    command: ['sh', '-c', '"$0" && "$0" "$PWD/$1"', query_loaders, '@INPUT@'],
    env: {'ASAN_OPTIONS': 'verify_asan_link_order=0:detect_leaks=0'},
    capture: true,
  )
endif
