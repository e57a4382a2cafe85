# cbc alone links on Debian, but not against every other build of COIN-OR.
coin_deps = []
foreach name : ['cbc', 'cgl', 'osi-clp', 'clp', 'osi', 'coinutils']
  coin_deps += dependency(name, include_type: 'system')
endforeach

milp_dep = declare_dependency(
  link_with: static_library('milp', 'format.c', 'milp.c', 'solve.cpp',
    dependencies: [glib_dep, coin_deps],
  ),
  dependencies: glib_dep,
)
