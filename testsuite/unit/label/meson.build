unit_tests += {
  'svg_labels': files('test_labels.c'),
  'label_layout': files('test_layout.c'),
  'label_math': files('test_math.c'),
  'label_painting': files('test_painting.c'),
  'label_text': files('test_text.c'),
}
