optimize_dep = eval_dep
