foreach name : ['actuated', 'bands', 'evaluate', 'interference', 'mean-greens', 'profile', 'traps',
  'turns']
  c_tests += {'eval/' + name: [eval_dep, bare_street_dep]}
endforeach
c_tests += {'eval/network': [eval_dep, networks_dep]}
