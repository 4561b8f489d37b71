package io.plantagent.agent.whole;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.LongAdder;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/** The peer: Milo's own client, which counts the updates and answers each line with its count. */
public final class PeerClient {
  private PeerClient() {}

  /** Takes the endpoint, and the publishing interval in milliseconds. */
  public static void main(String[] args) throws Exception {
    OpcUaClient client = OpcUaClient.create(args[0]).connect();
    UShort namespace = client.getNamespaceTable().getIndex(LoadServer.NAMESPACE);
    double interval = Double.parseDouble(args[1]);
    LongAdder updates = new LongAdder();
    OpcUaSubscription subscription = new OpcUaSubscription(client, interval);
    subscription.create();
    for (int unit = 1; unit <= LoadPlant.LOOPS; unit++) {
      for (String input : LoadPlant.INPUTS) {
        var item =
            OpcUaMonitoredItem.newDataItem(new NodeId(namespace, "unit" + unit + "." + input));
        item.setSamplingInterval(interval);
        // As the agent asks.
        item.setQueueSize(UInteger.valueOf(4));
        item.setDataValueListener((from, value) -> updates.increment());
        subscription.addMonitoredItem(item);
      }
    }
    subscription.synchronizeMonitoredItems();
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    while (in.readLine() != null) {
      System.out.println(updates.sum());
    }
  }
}
