c_tests += {
  'sim/scenario': [sim_dep, timed_street_dep],
  'sim/simulate': [sim_dep, timed_street_dep],
}

test('command', find_program('/usr/bin/python3', 'python3'),
  args: [files('command.py'), platoon_cli],
  suite: 'sim',
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)
