<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dunlin</groupId>
    <artifactId>dunlin-suite</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>dunlin-suite-system</artifactId>
  <packaging>pom</packaging>
  <description>The tests that start servers of their own. They run once, after the others.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-suite-wildfly</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-suite-liberty</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-dist</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <skipITs>${it.skip.system}</skipITs>
          <groups>system</groups>
          <excludedGroups combine.self="override"/>
          <environmentVariables>
            <!-- These tests mostly start servers, whose classes the other suites have verified. -->
            <DUNLIN_JAVA_OPTS>${it.server.options} -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote</DUNLIN_JAVA_OPTS>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
