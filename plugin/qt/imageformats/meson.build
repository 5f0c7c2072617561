qt_plugins = []
foreach version, qt : qt_versions
  moc_source = custom_target('plugin-moc' + version,
    input: qt_plugin_header,
    output: 'plugin-moc' + version + '.cc',
    depend_files: qt_plugin_keys,
    command: [qt['moc'], '@INPUT@', '-o', '@OUTPUT@'],
  )
  system_dir = qt['gui'].get_variable('libdir') / 'qt' + version / 'plugins'
  qt_plugins += shared_module('qspanvg' + version, qt_sources, moc_source,
    cpp_args: strict_args,
    link_args: loader_link_args,
    include_directories: qt_include,
    dependencies: [viewer_dep, qt['gui']],
    override_options: ['cpp_std=c++17'],
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: (get_option('system_loaders') ? system_dir : private_loader_dir / 'qt') / 'imageformats',
    install_rpath: installed_libdir,
  )
endforeach

if qt_plugins != []
  alias_target('qt-plugins', qt_plugins)
endif
