<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-platoon+xml">
    <comment>Platoon project</comment>
    <sub-class-of type="application/xml"/>
    <icon name="io.github.platoon_timing.Platoon"/>
    <glob pattern="*.platoon"/>
  </mime-type>
</mime-info>
