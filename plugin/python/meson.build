# Only a wheel installs the package. Any other build makes it for the tests, if it can.
wheel = get_option('wheel')
if not wheel and (get_option('tests').disabled() or meson.is_subproject() or meson.is_cross_build())
  subdir_done()
endif
python_host = import('python').find_installation(required: wheel)
if not python_host.found()
  subdir_done()
endif
python_headers = python_host.dependency(version: '>= 3.11', required: wheel, include_type: 'system')
if not python_headers.found()
  subdir_done()
endif

python_core_sources = files('call.c', 'document.c', 'drawing.c', 'files.c', 'module.c', 'pixels.c')
python_package_parent = meson.current_build_dir()

# The package is put together in a folder of its own name, so that it can be imported from there.
subdir('spanvg')
