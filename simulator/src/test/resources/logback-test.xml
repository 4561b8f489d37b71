<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0} %msg%n%ex{2}</pattern>
    </encoder>
  </appender>
  <!-- The tests break connections on purpose, and Milo reports each one. -->
  <logger name="org.eclipse.milo" level="${milo.log:-OFF}"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
