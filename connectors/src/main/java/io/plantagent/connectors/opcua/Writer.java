package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import io.plantagent.connectors.WriteResult.Fate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.slf4j.LoggerFactory;

/** Writes on one session, and says how sure it is of each value's fate. */
final class Writer {
  /** Faults of a whole call that come before the server has looked at any value. */
  private static final long[] TURNED_AWAY = {
    StatusCodes.Bad_TooManyOperations,
    StatusCodes.Bad_RequestTooLarge,
    StatusCodes.Bad_ServiceUnsupported,
    StatusCodes.Bad_UserAccessDenied,
    StatusCodes.Bad_SecurityModeInsufficient,
    StatusCodes.Bad_SessionIdInvalid,
    StatusCodes.Bad_SessionNotActivated,
    StatusCodes.Bad_SecureChannelIdInvalid,
    StatusCodes.Bad_ServerHalted,
    StatusCodes.Bad_ServerTooBusy,
    StatusCodes.Bad_WriteNotSupported
  };

  /** A server that stands in front of a device says these when it does not know either. */
  private static final long[] UNDECIDED = {
    StatusCodes.Good_CompletesAsynchronously,
    StatusCodes.Bad_Timeout,
    StatusCodes.Bad_RequestTimeout,
    StatusCodes.Bad_CommunicationError,
    StatusCodes.Bad_RequestInterrupted,
    StatusCodes.Bad_WaitingForResponse
  };

  private final Session session;
  private final Catalog catalog;
  private final CallLimit limit = new CallLimit();

  Writer(Session session, Catalog catalog) {
    this.session = session;
    this.catalog = catalog;
  }

  CallLimit limit() {
    return limit;
  }

  static List<WriteResult> notSent(int count, String why) {
    return Collections.nCopies(count, new WriteResult(Fate.NOT_SENT, why));
  }

  List<WriteResult> write(List<TagWrite> writes) {
    long deadline = System.nanoTime() + session.timeout().toNanos();
    Map<TagAddress, Catalog.Entry> tags;
    try {
      tags = lookUp(writes);
    } catch (LinkFailure e) {
      return notSent(writes.size(), "the tag's type could not be read: " + e.getMessage());
    }
    List<WriteValue> values = new ArrayList<>();
    List<WriteResult> unsent =
        new ArrayList<>(notSent(writes.size(), "another value of its group cannot be written"));
    for (int i = 0; i < writes.size(); i++) {
      try {
        values.add(bare(writes.get(i), requireNonNull(tags.get(writes.get(i).tag()))));
      } catch (LinkFailure e) {
        unsent.set(i, new WriteResult(Fate.NOT_SENT, e.getMessage()));
      }
    }
    List<WriteResult> results = values.size() == writes.size() ? send(values, deadline) : unsent;
    lookAgain(
        IntStream.range(0, writes.size())
            .filter(i -> results.get(i).fate() == Fate.REFUSED || values.size() < writes.size())
            .mapToObj(i -> writes.get(i).tag())
            .toList());
    return results;
  }

  private Map<TagAddress, Catalog.Entry> lookUp(List<TagWrite> writes) throws LinkFailure {
    Map<TagAddress, Catalog.Entry> entries = new HashMap<>();
    List<TagAddress> strangers = new ArrayList<>();
    for (TagWrite write : writes) {
      TagAddress tag = write.tag();
      catalog.known(tag).ifPresentOrElse(e -> entries.put(tag, e), () -> strangers.add(tag));
    }
    Iterator<Catalog.Entry> found = catalog.refresh(strangers, Duration.ZERO).iterator();
    strangers.forEach(tag -> entries.put(tag, found.next()));
    return entries;
  }

  /** A tag that would not take a value may have been given another type. */
  private void lookAgain(List<TagAddress> tags) {
    try {
      catalog.refresh(tags, session.timeout());
    } catch (LinkFailure e) {
      LoggerFactory.getLogger(Writer.class).debug("The types stand: {}", e.getMessage());
    }
  }

  private static WriteValue bare(TagWrite write, Catalog.Entry tag) throws LinkFailure {
    TagInfo info = tag.info();
    if (info == null) {
      throw new LinkFailure(tag.reading().status());
    }
    String what = write.value() instanceof TagValue.Numeric n ? "" + n.value() : "this value";
    Variant value =
        Values.variant(write.value(), info.type())
            .orElseThrow(
                () -> new LinkFailure("a tag of type " + info.type() + " cannot hold " + what));
    return new WriteValue(tag.node(), AttributeId.Value.uid(), null, DataValue.valueOnly(value));
  }

  private List<WriteResult> send(List<WriteValue> values, long deadline) {
    List<WriteResult> results = new ArrayList<>();
    while (results.size() < values.size()) {
      List<WriteValue> rest = values.subList(results.size(), values.size());
      results.addAll(
          results.stream().allMatch(result -> result.fate() == Fate.ACCEPTED)
              ? sendFirst(rest, deadline)
              : notSent(rest.size(), "an earlier write of its group failed"));
    }
    return results;
  }

  private List<WriteResult> sendFirst(List<WriteValue> values, long deadline) {
    var inFlight = new AtomicInteger();
    try {
      CallLimit.Call<WriteValue, StatusCode> call =
          batch -> {
            inFlight.set(0);
            requireTimely(deadline);
            inFlight.set(batch.size());
            WriteValue[] array = batch.toArray(WriteValue[]::new);
            return session.call(WriteResponse.class, h -> new WriteRequest(h, array)).getResults();
          };
      return limit.first(values, status -> status, call).stream().map(Writer::result).toList();
    } catch (LinkFailure e) {
      if (inFlight.get() == 0) {
        return notSent(values.size(), e.getMessage());
      }
      if (!e.answered()) {
        // The value may be in a buffer on this machine. Closing the socket is what discards it.
        if (session.isOpen()) {
          session.giveUp("a write got no answer (" + e.getMessage() + ")");
        }
        session.close();
      }
      Fate fate = e.answered() && e.is(TURNED_AWAY) ? Fate.REFUSED : Fate.IN_DOUBT;
      return Collections.nCopies(inFlight.get(), new WriteResult(fate, e.getMessage()));
    }
  }

  private void requireTimely(long deadline) throws LinkFailure {
    if (!session.isOpen()) {
      throw new LinkFailure("the connection has ended");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new LinkFailure("interrupted");
    }
    if (System.nanoTime() - deadline > 0) {
      throw new LinkFailure("the server was too slow with the calls before it");
    }
  }

  private static WriteResult result(StatusCode status) {
    Fate fate = status.isGood() ? Fate.ACCEPTED : Fate.REFUSED;
    if (status.isUncertain() || Statuses.is(status, UNDECIDED)) {
      fate = Fate.IN_DOUBT;
    }
    return new WriteResult(fate, Statuses.name(status));
  }
}
