io_test_dep = declare_dependency(
  link_with: static_library('io-test', 'files.c', dependencies: [io_dep, support_dep]),
  dependencies: io_dep,
)

foreach name : ['counts', 'gpx', 'project-file', 'saving', 'signal-table', 'utdf-export', 'utdf-import']
  c_tests += {'io/' + name: [io_test_dep]}
endforeach
c_tests += {'io/sheets': [io_test_dep, io_libraries]}
