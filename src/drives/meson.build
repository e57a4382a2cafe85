drives_dep = declare_dependency(
  link_with: static_library('drives', 'runs.c', dependencies: model_dep),
  dependencies: model_dep,
)
