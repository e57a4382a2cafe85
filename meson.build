project('platoon', 'c', 'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'io.github.platoon_timing.Platoon'
doc_dir = get_option('datadir') / 'doc/platoon'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')
# The system's own first, which is the one that sees the system's modules.
python = find_program('/usr/bin/python3', 'python3')

add_project_arguments(
  '-Wno-unused-parameter', '-Wshadow', '-Wformat=2', '-Wvla',
  # Fused multiply-adds would make plans differ from one processor to the next.
  '-ffp-contract=off',
  '-DGETTEXT_PACKAGE="platoon"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74', '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: ['c', 'cpp'],
)
add_project_arguments('-Wmissing-prototypes', '-Wwrite-strings', language: 'c')

config = configuration_data()
config.set_quoted('PL_APP_ID', app_id)
config.set_quoted('PL_VERSION', meson.project_version())
config.set_quoted('PL_PREFIX', get_option('prefix'))
config.set_quoted('PL_LOCALE_DIR', get_option('localedir'))
config.set_quoted('PL_DOC_DIR', doc_dir)
configure_file(output: 'config.h', configuration: config)

glib_dep = declare_dependency(
  include_directories: include_directories('.', 'src'),
  dependencies: [
    dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
    cc.find_library('m', required: false),
  ],
)

subdir('data')
subdir('docs')
subdir('ui')
system_dep = []
if host_machine.system() == 'windows'
  subdir('windows')
endif
subdir('src')
subdir('po')
if get_option('tests')
  subdir('tests')
endif

gnome.post_install(
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
