edit_dep = declare_dependency(
  link_with: static_library('edit',
    'calculators.c', 'controllers.c', 'defaults.c', 'lanes.c', 'legs.c', 'paint.c', 'phasing.c',
    'refit.c', 'rephase.c', 'rings.c', 'service.c', 'sides.c', 'street.c', 'timing-sheet.c',
    dependencies: timing_dep,
  ),
  dependencies: timing_dep,
)
