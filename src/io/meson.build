io_libraries = [
  dependency('libxml-2.0', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
  dependency('xlsxwriter', include_type: 'system'),
]

sample_resources = gnome.compile_resources('sample-resources',
  meson.project_source_root() / 'data/samples/samples.gresource.xml',
  source_dir: meson.project_source_root() / 'data/samples',
  c_name: 'pl_samples',
)

io_dep = declare_dependency(
  link_with: static_library('io',
    'gpx.c', 'input.c', 'samples.c',
    'catalog/catalog.c',
    'counts/apply.c', 'counts/bins.c', 'counts/clock.c', 'counts/counts.c', 'counts/header.c',
    'counts/peak.c', 'counts/sheets.c', 'counts/words.c',
    'osm/import.c', 'osm/junctions.c', 'osm/lanes.c', 'osm/legs.c', 'osm/links.c', 'osm/map.c',
    'osm/names.c', 'osm/read.c', 'osm/remarks.c', 'osm/roads.c', 'osm/shape.c', 'osm/streets.c',
    'osm/tags.c', 'osm/turns.c',
    'police/read.c', 'police/rows.c', 'police/write.c',
    'project/elements.c', 'project/format.c', 'project/read.c', 'project/upgrade.c',
    'project/version-1.c', 'project/version-2.c', 'project/write.c',
    'sheet/csv.c', 'sheet/patch.c', 'sheet/sheet.c', 'sheet/workbook.c', 'sheet/xlsx.c',
    'signal-table/columns.c', 'signal-table/header.c', 'signal-table/read.c',
    'signal-table/row-new.c', 'signal-table/row.c', 'signal-table/write.c',
    'text/encoding.c', 'text/file.c', 'text/notes.c', 'text/packed.c', 'text/text.c', 'text/xml.c',
    'utdf/actuation.c', 'utdf/arterials.c', 'utdf/import-network.c', 'utdf/import-street.c',
    'utdf/import.c', 'utdf/lanes.c', 'utdf/legs.c', 'utdf/names.c', 'utdf/neighbors.c',
    'utdf/network.c', 'utdf/paths.c', 'utdf/places.c', 'utdf/table.c', 'utdf/timing.c',
    'utdf/export/cells.c', 'utdf/export/export.c', 'utdf/export/roads.c',
    'utdf/export/write-changes.c', 'utdf/export/write-new.c',
    sample_resources,
    dependencies: [drives_dep, edit_dep, io_libraries],
  ),
  dependencies: [drives_dep, edit_dep],
)
