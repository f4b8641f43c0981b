<?xml version="1.0" encoding="UTF-8"?>
<!-- Put the PostgreSQL JDBC driver beside this file, as postgresql.jar. -->
<module xmlns="urn:jboss:module:1.9" name="org.postgresql">
  <resources>
    <resource-root path="postgresql.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
  </dependencies>
</module>
