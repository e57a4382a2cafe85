c_tests += {'drives/runs': [drives_dep]}
