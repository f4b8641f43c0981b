<?xml version="1.0" encoding="UTF-8"?>
<!-- Dunlin's own copy of the driver, as the server may have another. Put it beside this file, as postgresql.jar, and dunlin-driver.jar too. -->
<module xmlns="urn:jboss:module:1.9" name="dev.dunlin.postgresql">
  <resources>
    <resource-root path="postgresql.jar"/>
    <resource-root path="dunlin-driver.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
  </dependencies>
</module>
