<?xml version="1.0" encoding="UTF-8"?>
<!-- WildFly would otherwise put its own, older Jackson annotations ahead of those in lib/. -->
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <ear-exclusions-cascaded-to-subdeployments>true</ear-exclusions-cascaded-to-subdeployments>
  <deployment>
    <exclusions>
      <module name="org.jboss.resteasy.resteasy-jackson2-provider"/>
      <module name="com.fasterxml.jackson.core.jackson-annotations"/>
      <module name="com.fasterxml.jackson.core.jackson-core"/>
      <module name="com.fasterxml.jackson.core.jackson-databind"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jdk8"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jsr310"/>
    </exclusions>
    <dependencies>
      <!-- Apache HttpClient sets socket options through it. -->
      <module name="jdk.net"/>
      <!-- PDFBox looks for its buffer cleaner there, and logs an error without it. -->
      <module name="jdk.unsupported"/>
      <!-- For a server that has no management port, and so no health subsystem. -->
      <module name="org.eclipse.microprofile.health.api" export="true"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
