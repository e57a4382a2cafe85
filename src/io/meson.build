io_dep = declare_dependency(
  link_with: static_library('io', 'file.c', 'notes.c', dependencies: model_dep),
  dependencies: model_dep,
)
