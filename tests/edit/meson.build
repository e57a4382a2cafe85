edit_test_dep = declare_dependency(sources: files('streets.c'), dependencies: edit_dep)
random_steps_dep = declare_dependency(
  sources: files('random-steps.c'),
  dependencies: [eval_dep, io_dep],
)

c_tests += {
  'edit/cells': [edit_test_dep],
  'edit/junctions': [edit_test_dep, io_dep, optimize_dep],
  'edit/network': [edit_test_dep, io_dep],
  'edit/offsets': [edit_test_dep],
  'edit/operations': [edit_test_dep],
  'edit/plans': [edit_test_dep],
  'edit/own-phasing': [edit_test_dep],
  'edit/random-edits': [edit_test_dep, random_steps_dep],
  'edit/times': [edit_test_dep],
}
