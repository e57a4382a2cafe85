script_tests += ['cli/cautions', 'cli/periods', 'cli/plans', 'cli/routes', 'cli/study']

benchmark('command-line', python, args: files('speed.py'), depends: platoon_cli,
  env: test_env, protocol: 'tap', verbose: true, timeout: 600,
)
