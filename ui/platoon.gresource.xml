<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platoon_timing/Platoon">
    <file>style.css</file>
    <file>window.ui</file>
  </gresource>
  <gresource prefix="/io/github/platoon_timing/Platoon">
    <file>editors/style.css</file>
  </gresource>
</gresources>
