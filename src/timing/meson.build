timing_dep = declare_dependency(
  link_with: static_library('timing',
    'adjust.c', 'coordination.c', 'hazards.c', 'lane-groups.c', 'layout.c', 'loads.c', 'minimums.c',
    'offsets.c', 'orders.c', 'saturation.c', 'splits.c',
    'forms/ring-form.c',
    dependencies: model_dep,
  ),
  dependencies: model_dep,
)
