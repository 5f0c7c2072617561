# These link only with clang, in the instrumented build that `run` in this folder makes.
foreach name : ['animation', 'canvas', 'colr', 'css', 'document', 'export', 'image', 'image_header',
                'label', 'path_data', 'values']
  executable('fuzz_' + name, name + '.c',
    name in ['animation', 'document', 'export', 'label'] ? 'mutate.c' : [],
    dependencies: separate_allocations_dep,
    include_directories: include_directories('..'),
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endforeach

executable('fuzz_requests', 'requests.c', '../../plugin/cli/requests.c',
  include_directories: [internal_include, include_directories('..')],
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
