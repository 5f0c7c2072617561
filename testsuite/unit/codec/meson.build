unit_tests += {
  'band_deflate': files('test_band_deflate.c'),
  'image_bitmaps': files('test_bitmaps.c'),
  'image_decode': files('test_decode.c'),
  'pixel_rows': files('test_convert.c'),
  'png_writer': files('test_png_writer.c'),
}
if jpeg.found()
  unit_tests += {'image_deferred': files('test_deferred.c')}
  if lcms.found()
    unit_tests += {'image_profiles': files('test_profiles.c')}
  endif
endif
