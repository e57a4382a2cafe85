foreach name : ['practice', 'schedule']
  c_tests += {'model/' + name: [model_dep]}
endforeach
