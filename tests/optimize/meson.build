foreach name : ['band', 'ks', 'orders', 'periods', 'review', 'rules']
  c_tests += {'optimize/' + name: [optimize_dep, io_dep, bare_street_dep]}
endforeach
c_tests += {'optimize/network': [optimize_dep, networks_dep]}

benchmark('optimizers',
  executable('optimize-speed', 'speed.c', dependencies: [optimize_dep, io_dep, support_dep]),
  env: test_env, protocol: 'tap', verbose: true, timeout: 600,
)
