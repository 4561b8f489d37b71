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
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.jspecify.annotations.Nullable;

/** Asks a server how it is. Its answer, or the lack of one, decides whether a connection lives. */
final class ServerHealthProbe {
  private static final List<NodeId> ASKED =
      List.of(
          NodeIds.Server_ServerStatus_State,
          NodeIds.Server_NamespaceArray,
          NodeIds.Server_ServerStatus_CurrentTime);

  private final AttributeReader attributeReader;
  private volatile NamespaceUriTable namespaces = new NamespaceUriTable(List.of());
  private volatile @Nullable Duration clockSkew;

  ServerHealthProbe(AttributeReader attributeReader) {
    this.attributeReader = attributeReader;
  }

  NamespaceUriTable namespaces() {
    return namespaces;
  }

  @Nullable Duration clockSkew() {
    return clockSkew;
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
