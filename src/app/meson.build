gtk_dep = declare_dependency(
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8', '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2', '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
)

app_sources = files(
  'document.c',
  'main.c',
  'watch.c',
  'window.c',
)
subdir('editors')

app_deps = [gtk_dep]
foreach folder : ['model', 'timing', 'edit', 'eval', 'optimize', 'io', 'sim', 'render']
  app_deps += get_variable(folder + '_dep', [])
endforeach

platoon = executable('platoon', app_sources, ui_resources,
  dependencies: app_deps,
  win_subsystem: 'windows',
  install: true,
)
