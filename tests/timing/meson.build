foreach name : ['layout', 'splits']
  c_tests += {'timing/' + name: [timing_dep, bare_street_dep]}
endforeach
