package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNullElse;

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
final class Probe {
  private static final List<NodeId> ASKED =
      List.of(
          NodeIds.Server_ServerStatus_State,
          NodeIds.Server_NamespaceArray,
          NodeIds.Server_ServerStatus_CurrentTime);

  private final Attributes attributes;
  private volatile Namespaces namespaces = new Namespaces(List.of());
  private volatile @Nullable Duration clockSkew;

  Probe(Attributes attributes) {
    this.attributes = attributes;
  }

  Namespaces namespaces() {
    return namespaces;
  }

  @Nullable Duration clockSkew() {
    return clockSkew;
  }

  /** Returns if the connection is fit for use. */
  void run() throws LinkFailure {
    long sent = System.nanoTime();
    List<DataValue> answers = attributes.values(ASKED);
    Instant midway = Instant.now().minusNanos((System.nanoTime() - sent) / 2);
    requireRunning(answers.get(0));
    if (answers.get(1).value().value() instanceof String[] uris) {
      var present = new Namespaces(Stream.of(uris).map(u -> requireNonNullElse(u, "")).toList());
      if (!present.keeps(namespaces)) {
        throw new LinkFailure("the server renumbered its namespaces");
      }
      namespaces = present;
    }
    if (answers.get(2).value().value() instanceof DateTime time && !time.isNull()) {
      clockSkew = Duration.between(midway, time.getJavaInstant()).truncatedTo(ChronoUnit.MILLIS);
    }
  }

  private static void requireRunning(DataValue answer) throws LinkFailure {
    String state = Statuses.name(answer.statusCode());
    if (answer.statusCode().isGood() && answer.value().value() instanceof Number number) {
      ServerState known = ServerState.from(number.intValue());
      if (known == ServerState.Running) {
        return;
      }
      state = known == null ? number.toString() : known.name();
    }
    throw new LinkFailure("the server's state is " + state + ", not Running");
  }
}
