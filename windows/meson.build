pictures = []
foreach size : ['16', '24', '32', '48', '64', '256']
  pictures += custom_target(
    input: '../data/icons' / app_id + '.svg',
    output: size + '.png',
    command: ['rsvg-convert', '--width', size, '--height', size, '--output', '@OUTPUT@', '@INPUT@'],
  )
endforeach
icon = custom_target(
  input: pictures,
  output: 'platoon.ico',
  command: ['icotool', '--create', '--output', '@OUTPUT@', '@INPUT0@', '@INPUT1@', '@INPUT2@',
    '@INPUT3@', '@INPUT4@', '--raw', '@INPUT5@'],
)

resource_script = configure_file(
  input: 'platoon.rc.in',
  output: 'platoon.rc',
  configuration: {
    'VERSION': meson.project_version(),
    'VERSION_NUMBERS': meson.project_version().replace('.', ','),
  },
)

system_dep = declare_dependency(
  sources: import('windows').compile_resources(resource_script,
    depends: icon,
    depend_files: 'platoon.manifest',
    include_directories: include_directories('.'),
  ),
  # As much stack as a thread has on Linux.
  link_args: '-Wl,--stack,8388608',
)
