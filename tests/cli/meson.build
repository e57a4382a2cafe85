script_tests += ['cli/cautions', 'cli/plans', 'cli/routes']

benchmark('command-line', python, args: files('speed.py'), depends: platoon_cli,
  env: test_env, protocol: 'tap', verbose: true, timeout: 600,
)
