package io.plantagent.connectors.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Follows the references between nodes on one session, within the server's limits. */
final class ReferenceBrowser {
  /** More children than this in one node, or as many empty pages, and the server is at fault. */
  private static final int MOST_PER_NODE = 200_000;

  private static final int PAGE = 1_000;

  /** The references that were found, and the status that ended the search. */
  record Found(List<ReferenceDescription> references, StatusCode status) {}

  private final OpcUaClientSession session;
  private final OperationsPerCallLimit limit = new OperationsPerCallLimit();

  ReferenceBrowser(OpcUaClientSession session) {
    this.session = session;
  }

  OperationsPerCallLimit limit() {
    return limit;
  }

  /** For each node, all its references of that type and its subtypes. */
  List<Found> of(List<NodeId> nodes, BrowseDirection direction, NodeId type) throws LinkException {
    List<Found> found = new ArrayList<>();
    while (found.size() < nodes.size()) {
      List<NodeId> rest = nodes.subList(found.size(), nodes.size());
      List<Found> batch = new ArrayList<>();
      for (BrowseResult page :
          limit.first(rest, BrowseResult::getStatusCode, some -> browse(some, direction, type))) {
        batch.add(toTheEnd(page));
      }
      // A server has few continuation points. They are all free again by now.
      for (int i = 0; i < batch.size(); i++) {
        if (batch.size() > 1
            && StatusCodeClassifier.is(
                batch.get(i).status(),
                StatusCodes.Bad_NoContinuationPoints,
                StatusCodes.Bad_ContinuationPointInvalid,
                StatusCodes.Bad_TooManyOperations)) {
          batch.set(i, of(List.of(rest.get(i)), direction, type).get(0));
        }
      }
      found.addAll(batch);
    }
    return found;
  }

  private BrowseResult @Nullable [] browse(
      List<NodeId> nodes, BrowseDirection direction, NodeId type) throws LinkException {
    UInteger everything = uint(BrowseResultMask.All.getValue());
    BrowseDescription[] questions =
        nodes.stream()
            .map(node -> new BrowseDescription(node, direction, type, true, uint(0), everything))
            .toArray(BrowseDescription[]::new);
    var view = new ViewDescription(NodeId.NULL_VALUE, DateTime.MIN_VALUE, uint(0));
    return session
        .call(BrowseResponse.class, h -> new BrowseRequest(h, view, uint(PAGE), questions))
        .getResults();
  }

  private Found toTheEnd(BrowseResult first) throws LinkException {
    List<ReferenceDescription> references = new ArrayList<>();
    BrowseResult page = first;
    for (int pages = 0; pages < MOST_PER_NODE && references.size() < MOST_PER_NODE; pages++) {
      references.addAll(Lists.ofNullable(page.getReferences()));
      if (page.getContinuationPoint().isNullOrEmpty()) {
        return new Found(references, page.getStatusCode());
      }
      ByteString[] point = {page.getContinuationPoint()};
      BrowseResult[] next =
          session
              .call(BrowseNextResponse.class, h -> new BrowseNextRequest(h, false, point))
              .getResults();
      if (next == null || next.length != 1) {
        throw new LinkException(Message.of("link.answerMismatch"));
      }
      page = next[0];
    }
    throw new LinkException(Message.of("link.tooManyChildren", MOST_PER_NODE));
  }
}
