render_needs = [
  eval_dep,
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
]

render_dep = declare_dependency(
  link_with: static_library('render',
    'label.c',
    'theme.c',
    dependencies: render_needs,
  ),
  dependencies: render_needs,
)
