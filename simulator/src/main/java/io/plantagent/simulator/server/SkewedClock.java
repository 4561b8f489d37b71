package io.plantagent.simulator.server;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ResponseHeader;

/** Milo stamps its answers by the machine's clock; this moves the stamps to the server's. */
record SkewedClock(Duration ahead, EncodingContext encoding) {

  UaResponseMessageType restamp(UaResponseMessageType response) {
    if (ahead.isZero()) {
      return response;
    }
    if (response instanceof ReadResponse read) {
      return new ReadResponse(
          header(read.getResponseHeader()),
          Stream.of(read.getResults()).map(this::value).toArray(DataValue[]::new),
          read.getDiagnosticInfos());
    }
    if (response instanceof PublishResponse publish) {
      NotificationMessage message = publish.getNotificationMessage();
      return new PublishResponse(
          header(publish.getResponseHeader()),
          publish.getSubscriptionId(),
          publish.getAvailableSequenceNumbers(),
          publish.getMoreNotifications(),
          new NotificationMessage(
              message.getSequenceNumber(),
              time(message.getPublishTime()),
              Stream.of(message.getNotificationData())
                  .map(this::notification)
                  .toArray(ExtensionObject[]::new)),
          publish.getResults(),
          publish.getDiagnosticInfos());
    }
    return response;
  }

  private ResponseHeader header(ResponseHeader header) {
    return new ResponseHeader(
        time(header.getTimestamp()),
        header.getRequestHandle(),
        header.getServiceResult(),
        header.getServiceDiagnostics(),
        header.getStringTable(),
        header.getAdditionalHeader());
  }

  private ExtensionObject notification(ExtensionObject encoded) {
    if (!(encoded.decode(encoding) instanceof DataChangeNotification change)) {
      return encoded;
    }
    MonitoredItemNotification[] items =
        Stream.of(change.getMonitoredItems())
            .map(
                item ->
                    new MonitoredItemNotification(item.getClientHandle(), value(item.getValue())))
            .toArray(MonitoredItemNotification[]::new);
    return ExtensionObject.encode(
        encoding, new DataChangeNotification(items, change.getDiagnosticInfos()));
  }

  private DataValue value(DataValue value) {
    DateTime stamp = value.serverTime();
    return stamp == null || stamp.isNull()
        ? value
        : value.withServerTime(new DateTime(Instant.now().plus(ahead)));
  }

  private DateTime time(DateTime time) {
    return new DateTime(time.getJavaInstant().plus(ahead));
  }
}
