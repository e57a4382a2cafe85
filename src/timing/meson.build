timing_dep = model_dep
