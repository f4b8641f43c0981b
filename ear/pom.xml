<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dunlin</groupId>
    <artifactId>dunlin</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>dunlin-ear</artifactId>
  <packaging>ear</packaging>
  <description>The EAR, and the Arquillian tests that run against it on both servers.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-health</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-ejb</artifactId>
      <version>${project.version}</version>
      <type>ejb</type>
    </dependency>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-batch</artifactId>
      <version>${project.version}</version>
      <type>ejb</type>
    </dependency>
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-web</artifactId>
      <version>${project.version}</version>
      <type>war</type>
    </dependency>

    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-suite</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <!-- Only so that it is built first. -->
    <dependency>
      <groupId>dev.dunlin</groupId>
      <artifactId>dunlin-kafka-broker</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <finalName>dunlin</finalName>
    <!-- There are no main classes, and the compiler warns of a directory that is missing. -->
    <outputDirectory>${project.build.testOutputDirectory}</outputDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-ear-plugin</artifactId>
        <configuration>
          <version>10</version>
          <applicationName>dunlin</applicationName>
          <defaultLibBundleDir>lib</defaultLibBundleDir>
          <outputFileNameMapping>@{artifactId}@.@{extension}@</outputFileNameMapping>
          <initializeInOrder>true</initializeInOrder>
          <modules>
            <ejbModule>
              <groupId>dev.dunlin</groupId>
              <artifactId>dunlin-ejb</artifactId>
            </ejbModule>
            <ejbModule>
              <groupId>dev.dunlin</groupId>
              <artifactId>dunlin-batch</artifactId>
            </ejbModule>
            <webModule>
              <groupId>dev.dunlin</groupId>
              <artifactId>dunlin-web</artifactId>
              <contextRoot>/</contextRoot>
            </webModule>
          </modules>
        </configuration>
      </plugin>
      <!-- The ear packaging has no test phases of its own. -->
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>test-resources</id>
            <goals>
              <goal>testResources</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>test-compile</id>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <!-- The adapter's unit tests use the same fake of Stripe, and the import's the same workbooks. -->
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${maven.multiModuleProjectDirectory}/ejb/src/test/java/dev/dunlin/processor/stripe/fake</root>
                <root>${maven.multiModuleProjectDirectory}/ejb/src/test/java/dev/dunlin/imports/sheet</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
