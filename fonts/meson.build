# The face that draws when no other can, compiled into the library.
fallback_font = get_option('fallback_font')
if fallback_font == ''
  foreach folder : ['/usr/share/fonts/truetype/dejavu', '/usr/share/fonts/dejavu-sans-fonts',
                    '/usr/share/fonts/dejavu', '/usr/share/fonts/TTF', '/usr/share/fonts/truetype',
                    '/usr/local/share/fonts/dejavu']
    if import('fs').is_file(folder / 'DejaVuSans.ttf')
      fallback_font = folder / 'DejaVuSans.ttf'
      break
    endif
  endforeach
  assert(fallback_font != '',
    'DejaVu Sans was not found: install fonts-dejavu-core, or name a font: -Dfallback_font=FILE')
  install_data('LICENSE.DejaVu', install_dir: get_option('datadir') / 'doc' / 'spanvg')
endif

embedded_font_source = custom_target('embedded-font',
  input: fallback_font,
  output: 'embedded_font.c',
  command: [find_program('python3'), files('embed.py'), '@INPUT@', '@OUTPUT@'],
)
