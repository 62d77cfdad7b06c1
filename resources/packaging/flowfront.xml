<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-flowfront+json">
    <comment>Flowfront network</comment>
    <sub-class-of type="application/json"/>
    <icon name="flowfront"/>
    <!-- The ending is that of all JSON, so the content decides. At the usual weight of 50, any JSON would be ours. -->
    <glob pattern="*.json" weight="40"/>
    <magic priority="80">
      <match type="string" value="&quot;flowfront-network&quot;" offset="0:128"/>
    </magic>
  </mime-type>
  <!-- Qt weighs endings only within one data folder, so JSON's own stands here too. -->
  <mime-type type="application/json">
    <glob pattern="*.json"/>
  </mime-type>
</mime-info>
