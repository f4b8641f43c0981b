<?xml version="1.0" encoding="UTF-8"?>
<!-- Put the PostgreSQL JDBC driver beside this file, as postgresql.jar, and dunlin-driver.jar too. -->
<module xmlns="urn:jboss:module:1.9" name="org.postgresql">
  <resources>
    <resource-root path="postgresql.jar"/>
    <resource-root path="dunlin-driver.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
  </dependencies>
</module>
