<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platoon_timing/Platoon">
    <file>style.css</file>
    <file>editors.css</file>
    <file>cells/cell-pane.ui</file>
    <file>compare/compare-page.ui</file>
    <file>counts/balance-dialog.ui</file>
    <file>counts/count-choice.ui</file>
    <file>counts/counts-dialog.ui</file>
    <file>counts/sheet-dialog.ui</file>
    <file>diagram/diagram-page.ui</file>
    <file>diagram/signal-panel.ui</file>
    <file>dialogs/drives-dialog.ui</file>
    <file>dialogs/import-dialog.ui</file>
    <file>dialogs/new-dialog.ui</file>
    <file>dialogs/notes-dialog.ui</file>
    <file>dialogs/plans-dialog.ui</file>
    <file>dialogs/properties-dialog.ui</file>
    <file>dialogs/report-dialog.ui</file>
    <file>dialogs/route-dialog.ui</file>
    <file>dialogs/settings-dialog.ui</file>
    <file>dialogs/shortcuts.ui</file>
    <file>dialogs/span-row.ui</file>
    <file>handover/page-setup.ui</file>
    <file>handover/ring-timing.ui</file>
    <file>map/map-pane.ui</file>
    <file>results/benefits-view.ui</file>
    <file>results/results-page.ui</file>
    <file>results/simulation-view.ui</file>
    <file>results/worksheet-view.ui</file>
    <file>shell/plan-bar.ui</file>
    <file>shell/problem-list.ui</file>
    <file>shell/welcome.ui</file>
    <file>shell/window.ui</file>
    <file>signal/calculator.ui</file>
    <file>signal/signal-editor.ui</file>
    <file>street/street-page.ui</file>
    <file>tables/tables-page.ui</file>
    <file>widgets/notice.ui</file>
    <file>widgets/table-card.ui</file>
    <file>widgets/table-widget.ui</file>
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
</gresources>
