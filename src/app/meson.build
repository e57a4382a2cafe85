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
  'application.c',
  'commands/chooser.c',
  'commands/commands.c',
  'commands/exports.c',
  'commands/opening.c',
  'commands/printing.c',
  'commands/saving.c',
  'dialogs/drives.c',
  'dialogs/groups.c',
  'dialogs/help.c',
  'dialogs/import.c',
  'dialogs/network-map.c',
  'dialogs/notes.c',
  'dialogs/plans.c',
  'dialogs/properties.c',
  'dialogs/report.c',
  'dialogs/settings.c',
  'dialogs/span-row.c',
  'document.c',
  'hand-edits.c',
  'main.c',
  'optimizer.c',
  'pages/candidates.c',
  'pages/compare-page.c',
  'pages/diagram-editing.c',
  'pages/diagram-page.c',
  'pages/results-page.c',
  'pages/signal-panel.c',
  'pages/simulation-view.c',
  'pages/split-area.c',
  'pages/welcome.c',
  'plan-bar.c',
  'problem-list.c',
  'recovery.c',
  'runner.c',
  'watch.c',
  'widgets/curve-view.c',
  'widgets/diagram-area.c',
  'widgets/form.c',
  'widgets/notice.c',
  'widgets/rows.c',
  'widgets/support.c',
  'widgets/table-card.c',
  'widgets/table-sheet.c',
  'widgets/table-view.c',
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
