<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platoon_timing/Platoon/samples">
    <file compressed="true">study.platoon</file>
    <file compressed="true">korean.platoon</file>
    <file compressed="true">grid.platoon</file>
  </gresource>
</gresources>
