<?xml version="1.0" encoding="UTF-8"?>
<!-- The archives. The Debian package is made from the "dir" one. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>dir</format>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>${project.build.directory}/plant-agent.jar</source>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>src/dist/bin/plant-agent</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/dist/bin/plant-agent.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0644</fileMode>
      <lineEnding>dos</lineEnding>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>src/dist/jvm</directory>
      <outputDirectory>jvm</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/extras</directory>
      <outputDirectory></outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <!-- In the same places as in a checkout, so that the manual's commands and links hold. -->
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory></outputDirectory>
      <includes>
        <include>README.md</include>
        <include>docs/*</include>
        <include>config/examples/*.yaml</include>
        <include>config/examples/*.csv</include>
        <include>config/schemas/*</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </dependencySet>
  </dependencySets>
</assembly>
