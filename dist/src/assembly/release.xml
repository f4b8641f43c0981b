<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>../dunlin</source>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>CONTRIBUTING.md</include>
        <include>README.md</include>
        <include>deploy/**</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>server-config/**</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>dev.dunlin:dunlin-ear</include>
      </includes>
      <outputFileNameMapping>dunlin.ear</outputFileNameMapping>
      <fileMode>0644</fileMode>
    </dependencySet>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>dev.dunlin:dunlin-cli</include>
      </includes>
      <outputDirectory>cli</outputDirectory>
      <outputFileNameMapping>dunlin-cli.jar</outputFileNameMapping>
      <fileMode>0644</fileMode>
    </dependencySet>
    <!-- The command line's libraries. The EAR holds its own. -->
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>dev.dunlin:dunlin-cli</exclude>
        <exclude>dev.dunlin:dunlin-ear</exclude>
      </excludes>
      <outputDirectory>cli/lib</outputDirectory>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</assembly>
