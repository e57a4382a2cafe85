eval_dep = model_dep
