package_dir = python_host.get_install_dir(pure: false, subdir: 'spanvg')

# The library is linked in and hidden, so that it cannot clash with a libspanvg in the same process.
# The suffix is that of Python's stable ABI, which extension_module() gives only from Meson 1.3.
python_package = [shared_module('_core', python_core_sources,
  name_prefix: '',
  name_suffix: 'abi3.so',
  c_args: strict_args,
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  include_directories: public_include,
  link_with: internal_lib,
  dependencies: [python_headers, lib_deps],
  gnu_symbol_visibility: 'hidden',
  install: wheel,
  install_dir: package_dir,
)]

foreach name : ['__init__.py', '_core.pyi', '_document.py', '_errors.py', '_extent.py', '_fonts.py',
                '_job.py', '_layout.py', '_load.py', '_options.py', '_output.py', 'py.typed']
  python_package += fs.copyfile(name, install: wheel, install_dir: package_dir)
endforeach

alias_target('python-package', python_package)

# The library looks for its modules in spanvg/ under the folder that it runs from, if that is libdir.
# pyproject.toml makes it so.
foreach module : wheel ? lib_modules : []
  name = fs.name(module.full_path())
  custom_target(name, input: module, output: name, command: ['cp', '@INPUT@', '@OUTPUT@'],
    install: true, install_dir: python_host.get_install_dir(pure: false, subdir: 'spanvg/spanvg'))
endforeach
