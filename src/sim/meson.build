sim_needs = [io_dep, timing_dep]

sim_dep = declare_dependency(
  link_with: static_library('sim',
    'demand.c', 'lights.c', 'network.c', 'programs.c', 'results.c', 'simulate.c', 'street.c',
    dependencies: sim_needs,
  ),
  dependencies: sim_needs,
)
