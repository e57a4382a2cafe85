optimize_dep = declare_dependency(
  link_with: static_library('optimize',
    'compare.c', 'cuts.c', 'optimize.c',
    'band/band.c', 'band/milp.c', 'band/rows.c', 'band/street.c',
    'core/cycle-limits.c', 'core/cycles.c', 'core/greens.c', 'core/joining.c', 'core/options.c',
    'core/request.c', 'core/section.c', 'core/task-threads.c', 'core/task.c', 'core/traffic.c',
    'ks/chain.c', 'ks/grid.c', 'ks/ks.c', 'ks/link.c', 'ks/milp.c', 'ks/shortfall.c',
    'ks/study.c',
    'search/advice.c', 'search/auto.c', 'search/climb.c', 'search/force-offs.c',
    'search/hill-climb.c', 'search/refine.c', 'search/reshape.c', 'search/two-way-band.c',
    dependencies: [eval_dep, milp_dep],
  ),
  dependencies: [eval_dep, milp_dep],
)
