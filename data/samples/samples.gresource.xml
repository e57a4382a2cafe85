<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platoon_timing/Platoon/samples">
    <file compressed="true">study.platoon</file>
    <file compressed="true">korean.platoon</file>
    <file compressed="true">grid.platoon</file>
    <file compressed="true">study-300.platoon</file>
    <file compressed="true">study-500.platoon</file>
    <file compressed="true">study-700.platoon</file>
    <file compressed="true">study-mixed.platoon</file>
  </gresource>
</gresources>
