unit_tests += {
  'image_decode': files('test_decode.c'),
  'pixel_rows': files('test_convert.c'),
  'png_writer': files('test_png_writer.c'),
}
