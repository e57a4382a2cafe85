eval_dep = timing_dep
