# A plugin is built for each major version of Qt that is found. They share a folder, since each Qt
# passes over the plugins of the other.
qt_versions = {}
if add_languages('cpp', required: get_option('qt'), native: false)
  foreach version, tools_variable : {'5': 'host_bins', '6': 'libexecdir'}
    gui = dependency('Qt' + version + 'Gui', required: false, include_type: 'system',
      method: 'pkg-config')
    if gui.found()
      core = dependency('Qt' + version + 'Core', method: 'pkg-config')
      tools = core.get_variable(tools_variable, default_value: '/')
      moc = find_program(tools / 'moc', required: false)
      if moc.found()
        qt_versions += {version: {'gui': gui, 'moc': moc, 'tools': tools}}
      endif
    endif
  endforeach
endif
get_option('qt').require(qt_versions != {}, error_message: 'neither Qt 5 nor Qt 6 was found')

qt_sources = files('format.cc', 'handler.cc', 'plugin.cc')
qt_plugin_header = files('plugin.h')
qt_plugin_keys = files('plugin.json')
qt_include = include_directories('.')
qt_plugin_path = meson.current_build_dir()

# Qt looks for image formats in a folder of this name, under each folder of QT_PLUGIN_PATH.
subdir('imageformats')
