c_tests = {}

support_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('support', 'goal.c', 'paths.c', 'scratch.c',
    include_directories: '..', dependencies: base_dep,
  ),
  dependencies: base_dep,
)

timed_street_dep = declare_dependency(
  link_with: static_library('timed-street', 'timed-street.c', dependencies: [edit_dep, support_dep]),
  dependencies: edit_dep,
)

bare_street_dep = declare_dependency(
  link_with: static_library('bare-street', 'bare-street.c', 'plan-oracle.c',
    dependencies: [model_dep, support_dep],
  ),
  dependencies: model_dep,
)

networks_dep = declare_dependency(
  link_with: static_library('networks', 'networks.c', dependencies: [io_dep, support_dep]),
  dependencies: [io_dep, bare_street_dep],
)
