unit_tests += {
  'specimen': files('test_specimen.c'),
  'svg_color_spaces': files('test_color_spaces.c'),
  'svg_filters': files('test_filters.c'),
  'svg_fonts': files('test_svg_fonts.c'),
  'svg_painting': files('test_painting.c'),
  'svg_rebuild': files('test_rebuild.c'),
  'svg_references': files('test_references.c'),
  'svg_structure': files('test_structure.c'),
  'svg_text': files('test_text.c'),
}
