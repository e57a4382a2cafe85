base_dep = declare_dependency(
  link_with: static_library('base',
    'clock.c', 'error.c', 'installation.c', 'median.c', 'number.c', 'numeral.c', 'platform.c',
    'shared-list.c', 'units.c',
    dependencies: glib_dep),
  dependencies: glib_dep,
)
