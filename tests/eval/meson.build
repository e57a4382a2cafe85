foreach name : ['bands', 'evaluate', 'profile']
  c_tests += {'eval/' + name: [eval_dep, bare_street_dep]}
endforeach
