package io.plantagent.agent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.util.FileSize;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionFormatter;
import java.nio.file.Path;
import java.time.ZoneId;
import org.slf4j.LoggerFactory;

/**
 * Sets up Logback. Short commands log nothing, since their result says it all. Every appender is
 * behind a queue that drops rather than blocks: a full pipe or disk must not stall a loop.
 */
public final class LogbackConfigurator extends ContextAwareBase implements Configurator {
  private static final String OURS = "io.plantagent";
  private static final String DECISIONS = "decisions";

  /** Text from a file or a server must not forge a line. */
  private static final String MESSAGE = "%replace(%msg){'[\\p{Cc}\\u2028\\u2029]+', ' '}%n";

  private static final String LEVEL_VARIABLE = "PLANT_AGENT_LOG";

  /** For {@link java.util.ServiceLoader}. */
  public LogbackConfigurator() {}

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Our own messages go to standard error, and decisions to standard output. */
  static void toTerminal() {
    Logger ours = context().getLogger(OURS);
    ours.setLevel(Level.toLevel(System.getenv(LEVEL_VARIABLE), Level.INFO));
    ours.addAppender(console("System.err", "%d{yyyy-MM-dd HH:mm:ssXXX}  %-5level " + MESSAGE));
    Logger decisions = context().getLogger(DECISIONS);
    decisions.setLevel(Level.INFO);
    decisions.addAppender(console("System.out", "%msg%n"));
  }

  /** All of that, and the libraries' warnings, go to rolling files. */
  static void toFiles(Path folder) {
    LoggerContext context = context();
    RollingFileAppender<ILoggingEvent> file = new RollingFileAppender<>();
    file.setContext(context);
    file.setName("file");
    file.setFile(folder.resolve("plant-agent.log").toString());
    file.setEncoder(
        encoder("%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level [%thread] %logger{0}: " + MESSAGE));
    SizeAndTimeBasedRollingPolicy<ILoggingEvent> policy = new SizeAndTimeBasedRollingPolicy<>();
    policy.setContext(context);
    policy.setParent(file);
    policy.setFileNamePattern(
        folder.toString().replace("%", "\\%") + "/plant-agent.%d{yyyy-MM-dd}.%i.log.gz");
    policy.setMaxFileSize(FileSize.valueOf("10MB"));
    policy.setMaxHistory(30);
    policy.setTotalSizeCap(FileSize.valueOf("100MB"));
    policy.setCleanHistoryOnStart(true);
    policy.start();
    file.setRollingPolicy(policy);
    file.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(queued(file));
    // Milo warns at every retry, with a stack trace. The link says the same once, with a remedy.
    context.getLogger("org.eclipse.milo").setLevel(Level.OFF);
    // Milo logs under this subclass's name, for each answer that comes after its time-out.
    context.getLogger("io.plantagent.connectors.opcua.SingleUseTransport").setLevel(Level.OFF);
    context.getLogger("com.digitalpetri").setLevel(Level.OFF);
    context.getLogger("org.flywaydb").setLevel(Level.ERROR);
  }

  static void decision(Decision decision) {
    context().getLogger(DECISIONS).info(DecisionFormatter.plain(decision, ZoneId.systemDefault()));
  }

  /** Writes out what is queued. */
  static void stop() {
    context().stop();
  }

  private static Appender<ILoggingEvent> console(String target, String pattern) {
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(context());
    console.setName(target);
    console.setTarget(target);
    console.setEncoder(encoder(pattern));
    console.start();
    return queued(console);
  }

  private static Appender<ILoggingEvent> queued(Appender<ILoggingEvent> appender) {
    AsyncAppender queue = new AsyncAppender();
    queue.setContext(context());
    queue.setName("queued " + appender.getName());
    queue.setQueueSize(2048);
    queue.setDiscardingThreshold(0);
    queue.setNeverBlock(true);
    queue.addAppender(appender);
    queue.start();
    return queue;
  }

  private static PatternLayoutEncoder encoder(String pattern) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context());
    encoder.setCharset(UTF_8);
    encoder.setPattern(pattern);
    encoder.start();
    return encoder;
  }

  private static LoggerContext context() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }
}
