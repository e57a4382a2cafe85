test_env = environment({
  'PLATOON_SOURCE_DIR': meson.project_source_root(),
  'PLATOON_BUILD_DIR': meson.project_build_root(),
  'LC_ALL': 'C.UTF-8',
  'G_DEBUG': 'fatal-criticals',
})

subdir('support')
subdir('model')
subdir('timing')
subdir('edit')
subdir('eval')
subdir('milp')
subdir('optimize')
subdir('io')
subdir('sim')
subdir('render')
subdir('cli')
subdir('app')

# Each folder adds its GLib test programs to c_tests as 'folder/name': [dependencies].
foreach name, dependencies : c_tests
  folder = name.split('/')[0]
  program = executable(name.replace('/', '-'), name + '.c', dependencies: [dependencies, support_dep])
  test(name.split('/')[1], program, suite: folder, env: test_env, protocol: 'tap', timeout: 300)
endforeach
