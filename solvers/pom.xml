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

  <properties>
    <tests.jvm></tests.jvm>
    <!-- Where other people's data is, for the outside-data tests and the benchmarks. -->
    <shared.dir>${maven.multiModuleProjectDirectory}/../shared</shared.dir>
  </properties>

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

  <profiles>
    <!-- mvn -pl solvers -Pbench test-compile exec:exec -Dbench=NAME; see docs/benchmarks.md. -->
    <profile>
      <id>bench</id>
      <properties>
        <bench>papers</bench>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.moeaframework</groupId>
          <artifactId>moeaframework</artifactId>
          <version>5.0</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.openjdk.jmh</groupId>
          <artifactId>jmh-core</artifactId>
          <version>1.37</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <!-- Apart, so that an ordinary build never meets a class whose peer it lacks. -->
        <directory>${project.basedir}/target/bench</directory>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.basedir}/src/test/java</root>
                    <root>${project.basedir}/src/bench/java</root>
                  </compileSourceRoots>
                  <annotationProcessorPaths combine.children="append">
                    <path>
                      <groupId>org.openjdk.jmh</groupId>
                      <artifactId>jmh-generator-annprocess</artifactId>
                      <version>1.37</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>test</classpathScope>
              <commandlineArgs>-XX:+UseSerialGC "-Dproject.root=${maven.multiModuleProjectDirectory}" "-Dshared.dir=${shared.dir}" -classpath %classpath io.plantagent.solvers.bench.Benchmarks ${bench}</commandlineArgs>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
