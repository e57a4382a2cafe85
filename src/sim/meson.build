sim_needs = [io_dep, timing_dep]

sim_dep = declare_dependency(
  link_with: static_library('sim',
    'actuated.c', 'breakdown.c', 'caveats.c', 'demand.c', 'greens.c', 'lights.c', 'nema.c', 'nema-slots.c',
    'network.c', 'programs.c', 'rack.c', 'results.c', 'simulate.c', 'street.c',
    dependencies: sim_needs,
  ),
  dependencies: sim_needs,
)
