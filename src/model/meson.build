model_dep = declare_dependency(
  link_with: static_library('model',
    'bound.c', 'defaults.c', 'drive.c', 'groups.c', 'junction.c', 'members.c', 'periods.c',
    'plan.c', 'practice.c', 'project.c', 'schedule.c', 'settings.c', 'validate.c', 'volumes.c',
    dependencies: base_dep,
  ),
  dependencies: base_dep,
)
