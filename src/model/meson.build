model_dep = declare_dependency(
  link_with: static_library('model',
    'defaults.c', 'drivers.c', 'members.c', 'periods.c', 'practice.c', 'project.c', 'schedule.c',
    'settings.c', 'validate.c', 'volumes.c',
    'control/actuated-traps.c', 'control/phasing.c', 'control/plan-list.c', 'control/plan.c',
    'control/origin.c', 'control/day-plans.c', 'control/week.c', 'control/zones.c',
    'network/extract.c', 'network/listing.c', 'network/route-list.c', 'network/surroundings.c',
    'street/arterial.c', 'street/bound.c', 'street/drive.c', 'street/lanes.c', 'street/links.c',
    'street/network.c', 'street/routes.c', 'street/signal.c', 'street/titles.c',
    dependencies: base_dep,
  ),
  dependencies: base_dep,
)
