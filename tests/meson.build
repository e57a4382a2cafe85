test_variables = {
  'PLATOON_SOURCE_DIR': meson.project_source_root(),
  'PLATOON_BUILD_DIR': meson.project_build_root(),
  'PLATOON_SANITIZERS': get_option('b_sanitize'),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'PYTHONDONTWRITEBYTECODE': '1',
  'G_DEBUG': 'fatal-criticals',
}
test_env = environment(test_variables)
# Cairo 1.16 leaks in finishing a PDF, which only a slow, full backtrace tells from a leak of ours.
pdf_env = environment(test_variables + {'ASAN_OPTIONS': 'fast_unwind_on_malloc=0'})

script_tests = ['layers']

subdir('support')
subdir('base')
subdir('model')
subdir('timing')
subdir('drives')
subdir('edit')
subdir('eval')
subdir('milp')
subdir('optimize')
subdir('io')
subdir('sim')
subdir('render')
subdir('cli')
subdir('app')
subdir('package')

# Each folder adds its GLib test programs to c_tests as 'folder/name': [dependencies].
foreach name, dependencies : c_tests
  folder = name.split('/')[0]
  program = executable(name.replace('/', '-'), name + '.c',
    dependencies: [dependencies, support_dep, system_dep],
  )
  test(name.split('/')[1], program, suite: folder, protocol: 'tap', timeout: 300,
    env: name == 'render/report' ? pdf_env : test_env,
  )
endforeach

# These run the same code many times over to compare figures, which is too slow under sanitizers;
# or they print PDFs, in which Cairo leaks.
sweeps = ['cli/routes', 'cli/study', 'io/migration', 'render/scrambled']

# Each folder adds its scripts on support/tap.py to script_tests, as 'folder/name'.
foreach name : script_tests
  test(name.split('/')[-1], python, args: files(name + '.py'), depends: platoon_cli,
    suite: [name.split('/')[0]] + (name in sweeps ? ['sweep'] : []),
    env: test_env, protocol: 'tap', timeout: 300,
  )
endforeach
