<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.plantagent</groupId>
    <artifactId>plant-agent-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>plant-agent-solvers</artifactId>
  <description>Search algorithms and process models. Usable alone as a library.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
  </dependencies>
</project>
