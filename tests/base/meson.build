c_tests += {'base/numeral': [base_dep]}
