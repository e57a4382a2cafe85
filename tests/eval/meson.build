foreach name : ['bands', 'evaluate', 'mean-greens', 'profile']
  c_tests += {'eval/' + name: [eval_dep, bare_street_dep]}
endforeach

c_tests += {'eval/traps': [eval_dep, bare_street_dep]}
