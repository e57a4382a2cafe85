edit_dep = declare_dependency(
  link_with: static_library('edit',
    'by-hand.c', 'controllers.c', 'plans.c', 'routes.c', 'street.c', 'treatments.c', 'usual-hours.c',
    'cells/actuation-fields.c', 'cells/cell-tables.c', 'cells/cells.c', 'cells/control-fields.c',
    'cells/fields.c', 'cells/pending.c', 'cells/street-fields.c', 'cells/typed-timing.c',
    'geometry/course.c', 'geometry/lane-use.c', 'geometry/lanes.c', 'geometry/legs.c',
    'geometry/placement.c',
    'network/links.c', 'network/zones.c',
    'phasing/calculators.c', 'phasing/crosswalks.c', 'phasing/intervals.c', 'phasing/refit.c',
    'phasing/rephase.c', 'phasing/rings.c', 'phasing/service.c', 'phasing/sides.c',
    dependencies: timing_dep,
  ),
  dependencies: timing_dep,
)
