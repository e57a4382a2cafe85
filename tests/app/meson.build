window_tests = [
  'editors',
  'files',
  'first-street',
  'workbench',
]

foreach name : window_tests
  test(name, find_program('/usr/bin/python3'),
    args: ['-B', files(name + '.py')],
    depends: platoon,
    suite: 'app',
    env: test_env,
    protocol: 'tap',
    timeout: 400,
  )
endforeach

benchmark('window', find_program('/usr/bin/python3'),
  args: ['-B', files('speed.py')],
  depends: platoon,
  env: test_env,
  protocol: 'tap',
  timeout: 400,
)
