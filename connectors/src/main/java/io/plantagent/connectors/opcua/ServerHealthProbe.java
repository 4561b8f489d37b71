package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNullElse;

import io.plantagent.config.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.RedundancySupport;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.jspecify.annotations.Nullable;

/** Asks a server how it is. Its answer, or the lack of one, decides whether a connection lives. */
final class ServerHealthProbe {
  private static final List<NodeId> ASKED =
      List.of(
          NodeIds.Server_ServerStatus_State,
          NodeIds.Server_NamespaceArray,
          NodeIds.Server_ServerStatus_CurrentTime,
          NodeIds.Server_ServiceLevel,
          NodeIds.Server_ServerRedundancy_RedundancySupport);

  private final AttributeReader attributeReader;
  private volatile NamespaceUriTable namespaces = new NamespaceUriTable(List.of());
  private volatile @Nullable Duration clockSkew;
  private volatile @Nullable Integer serviceLevel;
  private volatile boolean declaresRedundancy;
  private long levelAskedNanos = System.nanoTime();

  ServerHealthProbe(AttributeReader attributeReader) {
    this.attributeReader = attributeReader;
  }

  NamespaceUriTable namespaces() {
    return namespaces;
  }

  @Nullable Duration clockSkew() {
    return clockSkew;
  }

  @Nullable Integer serviceLevel() {
    return serviceLevel;
  }

  boolean declaresRedundancy() {
    return declaresRedundancy;
  }

  /** Takes a level from any read, unless a later one has been answered. Says whether it is news. */
  synchronized boolean takeServiceLevel(int level, long askedNanos) {
    if (askedNanos - levelAskedNanos < 0) {
      return false;
    }
    boolean news = !Integer.valueOf(level).equals(serviceLevel);
    levelAskedNanos = askedNanos;
    serviceLevel = level;
    return news;
  }

  /** Returns if the connection is fit for use. */
  void run() throws LinkException {
    long sent = System.nanoTime();
    List<DataValue> answers = attributeReader.values(ASKED);
    Instant midway = Instant.now().minusNanos((System.nanoTime() - sent) / 2);
    requireRunning(answers.get(0));
    if (answers.get(1).value().value() instanceof String[] uris) {
      var present =
          new NamespaceUriTable(Stream.of(uris).map(u -> requireNonNullElse(u, "")).toList());
      if (!present.keeps(namespaces)) {
        throw new LinkException(Message.of("link.namespacesRenumbered"));
      }
      namespaces = present;
    }
    if (answers.get(3).statusCode().isGood()
        && answers.get(3).value().value() instanceof Number level) {
      takeServiceLevel(level.intValue(), sent);
    }
    if (answers.get(4).statusCode().isGood()
        && answers.get(4).value().value() instanceof Number support) {
      declaresRedundancy = support.intValue() != RedundancySupport.None.getValue();
    }
    if (answers.get(2).value().value() instanceof DateTime time && !time.isNull()) {
      clockSkew = Duration.between(midway, time.getJavaInstant()).truncatedTo(ChronoUnit.MILLIS);
    }
  }

  private static void requireRunning(DataValue answer) throws LinkException {
    String state = StatusCodeClassifier.name(answer.statusCode());
    if (answer.statusCode().isGood() && answer.value().value() instanceof Number number) {
      ServerState known = ServerState.from(number.intValue());
      if (known == ServerState.Running) {
        return;
      }
      state = known == null ? number.toString() : known.name();
    }
    throw new LinkException(Message.of("link.notRunning", state));
  }
}
