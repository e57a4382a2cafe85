window_tests = [
  'access',
  'editors',
  'files',
  'first-street',
  'from-map',
  'hangul',
  'leaks',
  'network',
  'phasings',
  'workbench',
]

foreach name : window_tests
  test(name, python,
    args: ['-B', files(name + '.py')],
    depends: platoon,
    suite: 'app',
    env: test_env,
    protocol: 'tap',
    timeout: 400,
  )
endforeach

benchmark('window', python,
  args: ['-B', files('speed.py')],
  depends: platoon,
  env: test_env,
  protocol: 'tap',
  timeout: 400,
)
