optimize_dep = model_dep
