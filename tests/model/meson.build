c_tests += {'model/runs': [model_dep], 'model/schedule': [model_dep]}
