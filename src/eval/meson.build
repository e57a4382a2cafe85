eval_dep = declare_dependency(
  link_with: static_library('eval',
    'actuation/calls.c', 'actuation/controller.c', 'actuation/detectors.c', 'actuation/draws.c',
    'actuation/mean-greens.c', 'actuation/service.c',
    'flow/bays.c', 'flow/delay.c', 'flow/discharge.c', 'flow/greens.c', 'flow/pedestrians.c',
    'flow/profile.c', 'flow/queue.c', 'flow/streams.c',
    'network/flow-stages.c', 'network/flow.c', 'network/running-order.c', 'network/traffic-model.c',
    'links/greens.c', 'links/ks-cost.c', 'links/traffic.c',
    'measures/bands.c', 'measures/changes.c', 'measures/evaluate.c', 'measures/evaluator.c',
    'measures/interference.c', 'measures/placeholders.c', 'measures/problems.c',
    'measures/speed-grades.c', 'measures/trap-warnings.c', 'measures/worksheet.c',
    'benefits/benefits.c', 'benefits/factors.c',
    # The searches spend their time in these loops: let the compiler vectorize them in any build.
    c_args: cc.get_supported_arguments('-fopenmp-simd', '-fno-trapping-math', '-fno-math-errno'),
    override_options: ['optimization=3'],
    dependencies: timing_dep,
  ),
  dependencies: timing_dep,
)
