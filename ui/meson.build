ui_resources = gnome.compile_resources('ui-resources', 'platoon.gresource.xml',
  c_name: 'pl_ui',
  source_dir: ['.', '../data/icons'],
)
