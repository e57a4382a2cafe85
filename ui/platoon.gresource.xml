<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platoon_timing/Platoon">
    <file>style.css</file>
    <file>compare-page.ui</file>
    <file>diagram-page.ui</file>
    <file>drives-dialog.ui</file>
    <file>import-dialog.ui</file>
    <file>new-dialog.ui</file>
    <file>notes-dialog.ui</file>
    <file>notice.ui</file>
    <file>plan-bar.ui</file>
    <file>plans-dialog.ui</file>
    <file>problem-list.ui</file>
    <file>properties-dialog.ui</file>
    <file>report-dialog.ui</file>
    <file>results-page.ui</file>
    <file>settings-dialog.ui</file>
    <file>shortcuts.ui</file>
    <file>signal-panel.ui</file>
    <file>simulation-view.ui</file>
    <file>span-row.ui</file>
    <file>table-card.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
  </gresource>
  <gresource prefix="/io/github/platoon_timing/Platoon/icons/scalable/actions">
    <file alias="platoon-compare-symbolic.svg">icons/platoon-compare-symbolic.svg</file>
    <file alias="platoon-diagram-symbolic.svg">icons/platoon-diagram-symbolic.svg</file>
    <file alias="platoon-results-symbolic.svg">icons/platoon-results-symbolic.svg</file>
    <file alias="platoon-street-symbolic.svg">icons/platoon-street-symbolic.svg</file>
    <file alias="platoon-tables-symbolic.svg">icons/platoon-tables-symbolic.svg</file>
  </gresource>
  <gresource prefix="/io/github/platoon_timing/Platoon/icons/scalable/apps">
    <file>io.github.platoon_timing.Platoon.svg</file>
  </gresource>
  <gresource prefix="/io/github/platoon_timing/Platoon">
    <file>editors/cell-pane.ui</file>
    <file>editors/street-page.ui</file>
    <file>editors/tables-page.ui</file>
    <file>editors/calculator.ui</file>
    <file>editors/counts-dialog.ui</file>
    <file>editors/signal-editor.ui</file>
    <file>editors/style.css</file>
  </gresource>
</gresources>
