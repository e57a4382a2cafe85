data_dir = get_option('datadir')

i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: data_dir / 'applications',
)
install_data(app_id + '.mime.xml',
  rename: app_id + '.xml',
  install_dir: data_dir / 'mime/packages',
)
install_data('icons' / app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg',
  install_dir: data_dir / 'icons/hicolor/symbolic/apps',
)
