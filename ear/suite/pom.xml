<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dunlin</groupId>
    <artifactId>dunlin</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>dunlin-suite</artifactId>
  <packaging>pom</packaging>
  <description>
    The libraries of the EAR's tests, and a module that runs them for each server. Arquillian allows one adapter on a
    class path, and modules can run side by side.
  </description>

  <modules>
    <module>wildfly</module>
    <module>liberty</module>
    <module>running</module>
    <module>system</module>
  </modules>

  <properties>
    <ear.target>${maven.multiModuleProjectDirectory}/ear/target</ear.target>
    <skipITs>false</skipITs>
    <it.skip.wildfly>${skipITs}</it.skip.wildfly>
    <it.skip.liberty>${skipITs}</it.skip.liberty>
    <it.skip.running>true</it.skip.running>
    <it.skip.system>${skipITs}</it.skip.system>
    <it.excluded.tags>system</it.excluded.tags>
    <!-- How many classes a module runs at once. Two modules run side by side. -->
    <it.threads>3</it.threads>
    <!-- The servers are too short-lived to repay the optimizing compiler. Without it, the JVM picks a code cache that they overflow. -->
    <it.server.options>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC -Xms512m</it.server.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jboss.arquillian.junit5</groupId>
      <artifactId>arquillian-junit5-container</artifactId>
      <version>${arquillian.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
    </dependency>
    <dependency>
      <groupId>com.icegreen</groupId>
      <artifactId>greenmail</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.24.1</version>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>compile</scope>
    </dependency>
    <!-- The system's Chromium is used, so the part that downloads browsers is left out. -->
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <exclusions>
        <exclusion>
          <groupId>org.seleniumhq.selenium</groupId>
          <artifactId>selenium-manager</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry.proto</groupId>
      <artifactId>opentelemetry-proto</artifactId>
      <version>1.5.0-alpha</version>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <configuration>
            <classesDirectory>${ear.target}/test-classes</classesDirectory>
            <testClassesDirectory>${ear.target}/test-classes</testClassesDirectory>
            <excludedGroups>${it.excluded.tags}</excludedGroups>
            <!-- A class that -Dit.test names belongs to only some of the modules. -->
            <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
            <argLine>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC</argLine>
            <environmentVariables>
              <DUNLIN_JAVA_OPTS>${it.server.options}</DUNLIN_JAVA_OPTS>
            </environmentVariables>
            <systemPropertyVariables>
              <dunlin.home>${maven.multiModuleProjectDirectory}</dunlin.home>
              <dunlin.ear>${ear.target}/dunlin.ear</dunlin.ear>
              <java.util.logging.config.file>${ear.target}/test-classes/logging.properties</java.util.logging.config.file>
              <!-- Shorter than the servers', so that no request goes out on a connection that is being closed. -->
              <jdk.httpclient.keepalive.timeout>15</jdk.httpclient.keepalive.timeout>
              <junit.jupiter.execution.parallel.enabled>true</junit.jupiter.execution.parallel.enabled>
              <junit.jupiter.execution.parallel.config.fixed.parallelism>${it.threads}</junit.jupiter.execution.parallel.config.fixed.parallelism>
              <!-- Otherwise each test that waits for an answer lets one more class start. -->
              <junit.jupiter.execution.parallel.config.fixed.max-pool-size>${it.threads}</junit.jupiter.execution.parallel.config.fixed.max-pool-size>
            </systemPropertyVariables>
          </configuration>
          <executions>
            <execution>
              <goals>
                <goal>integration-test</goal>
                <goal>verify</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>fast</id>
      <properties>
        <it.skip.liberty>true</it.skip.liberty>
        <it.skip.system>true</it.skip.system>
        <it.excluded.tags>system,launcher,browser,kafka,generated</it.excluded.tags>
        <it.threads>6</it.threads>
      </properties>
    </profile>
    <profile>
      <id>only-wildfly</id>
      <activation>
        <property>
          <name>it.server</name>
          <value>wildfly</value>
        </property>
      </activation>
      <properties>
        <it.skip.liberty>true</it.skip.liberty>
        <it.skip.system>true</it.skip.system>
      </properties>
    </profile>
    <profile>
      <id>only-liberty</id>
      <activation>
        <property>
          <name>it.server</name>
          <value>liberty</value>
        </property>
      </activation>
      <properties>
        <it.skip.wildfly>true</it.skip.wildfly>
        <it.skip.liberty>${skipITs}</it.skip.liberty>
        <it.skip.system>true</it.skip.system>
      </properties>
    </profile>
    <profile>
      <id>only-system</id>
      <activation>
        <property>
          <name>it.server</name>
          <value>none</value>
        </property>
      </activation>
      <properties>
        <it.skip.wildfly>true</it.skip.wildfly>
        <it.skip.liberty>true</it.skip.liberty>
      </properties>
    </profile>
    <!-- -Dit.credentials=DIR/credentials.json tests a running ./dunlin run, and starts nothing. -->
    <profile>
      <id>running</id>
      <activation>
        <property>
          <name>it.credentials</name>
        </property>
      </activation>
      <properties>
        <it.skip.wildfly>true</it.skip.wildfly>
        <it.skip.liberty>true</it.skip.liberty>
        <it.skip.running>false</it.skip.running>
        <it.skip.system>true</it.skip.system>
      </properties>
    </profile>
  </profiles>
</project>
