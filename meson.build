project('spanvg', 'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'b_ndebug=if-release'],
)

cc = meson.get_compiler('c')
fs = import('fs')
libm = cc.find_library('m', required: false)

# Fused multiply-adds would make pixels depend on the instruction set.
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments('-ffp-contract=off', '-fno-math-errno', '-fno-trapping-math'),
  language: 'c',
)

# So would the x87 unit, which keeps more precision than a float or a double has.
if host_machine.cpu_family() == 'x86'
  add_project_arguments('-msse2', '-mfpmath=sse', language: 'c')
endif

# For the product's own source; tests are not held to these.
strict_args = ['-Wconversion', '-Wshadow', '-Wvla']
if cc.get_id() == 'gcc' and get_option('optimization') in ['0', 'plain']
  # Unoptimised, GCC's intrinsics are macros that trip this warning themselves.
  strict_args += '-Wno-sign-conversion'
endif
if get_option('type_check')
  strict_args += '-Werror'
endif

subdir('fonts')
subdir('lib')
subdir('plugin')
subdir('testsuite')
