<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-flowfront+json">
    <comment>Flowfront network</comment>
    <sub-class-of type="application/json"/>
    <icon name="flowfront"/>
    <!-- The ending is that of all JSON, so the content decides. -->
    <glob pattern="*.json"/>
    <magic priority="80">
      <match type="string" value="&quot;flowfront-network&quot;" offset="0:128"/>
    </magic>
  </mime-type>
</mime-info>
