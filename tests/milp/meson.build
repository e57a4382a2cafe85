c_tests += {'milp/solve': [milp_dep]}
