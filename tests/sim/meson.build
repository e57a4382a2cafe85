c_tests += {
  'sim/actuated': [sim_dep, timed_street_dep],
  'sim/scenario': [sim_dep, timed_street_dep],
  'sim/simulate': [sim_dep, timed_street_dep],
}

script_tests += ['sim/agreement', 'sim/command']
