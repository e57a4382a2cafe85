render_test_dep = [render_dep, timed_street_dep]

c_tests += {
  'render/changes': [render_test_dep, edit_test_dep, random_steps_dep],
  'render/diagram': render_test_dep,
  'render/map': [render_test_dep, edit_test_dep],
  'render/network': render_test_dep,
  'render/report': render_test_dep,
  'render/review': render_test_dep,
  'render/sheets': render_test_dep,
  'render/street': render_test_dep,
  'render/tables': render_test_dep,
  'render/widgets': render_test_dep,
}

script_tests += ['render/scrambled']

benchmark('frame-rate',
  executable('render-frame-rate', 'frame-rate.c', dependencies: [render_test_dep, support_dep]),
  suite: 'render',
  protocol: 'tap', verbose: true, timeout: 300,
)

benchmark('report-speed',
  executable('render-report-speed', 'report-speed.c', dependencies: [render_test_dep, support_dep]),
  suite: 'render',
  protocol: 'tap', verbose: true, timeout: 300,
)
