configure_file(
  input: 'spanvg.thumbnailer.in',
  output: 'spanvg.thumbnailer',
  configuration: {'COMMAND': get_option('prefix') / get_option('bindir') / 'spanvg'},
  install_dir: get_option('datadir') / 'thumbnailers',
)
