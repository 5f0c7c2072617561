# FreeType has had hooks for SVG glyphs since 2.12.
if not cc.has_header('freetype/otsvg.h', dependencies: freetype)
  subdir_done()
endif

freetype_hooks = library('spanvg-freetype', 'glyph_document.c', 'hooks.c',
  c_args: strict_args,
  dependencies: [spanvg_dep, freetype, dependency('threads'), cc.find_library('m', required: false)],
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)
freetype_hooks_dep = declare_dependency(
  link_with: freetype_hooks,
  include_directories: include_directories('.'),
  dependencies: [spanvg_dep, freetype],
)

install_headers('spanvg-freetype.h')
import('pkgconfig').generate(freetype_hooks,
  description: 'Draws OpenType SVG glyphs for FreeType with spanvg',
  requires: ['spanvg', 'freetype2'],
)
