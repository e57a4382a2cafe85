io_test_dep = declare_dependency(
  link_with: static_library('io-test', 'files.c', 'fuzz.c', 'sketch.c', 'zip.c',
    dependencies: [io_dep, eval_dep, io_libraries, support_dep],
  ),
  dependencies: [io_dep, eval_dep],
)

foreach name : [
  'actuation', 'count-layouts', 'counts', 'damage', 'encodings', 'gpx', 'network', 'osm', 'police',
  'project-file', 'saving', 'sheets', 'signal-table', 'utdf-edits', 'utdf-export', 'utdf-faults',
  'utdf-flows', 'utdf-import', 'utdf-network', 'xls',
]
  c_tests += {'io/' + name: [io_test_dep]}
endforeach

benchmark('reading',
  executable('benchmark-reading', 'benchmark-reading.c', dependencies: [io_dep, support_dep]),
  env: test_env, protocol: 'tap', verbose: true, timeout: 120,
)

script_tests += [
  'io/commands', 'io/maps', 'io/migration', 'io/networks', 'io/overwriting', 'io/tables',
  'io/count-meanings', 'io/repairs', 'io/variants', 'io/volumes', 'io/workbooks',
]

if cc.get_id() == 'clang'
  executable('fuzz', 'fuzz.c', 'zip.c',
    dependencies: [io_dep, eval_dep, io_libraries],
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endif
