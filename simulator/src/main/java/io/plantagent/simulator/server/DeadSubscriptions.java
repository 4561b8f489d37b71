package io.plantagent.simulator.server;

import io.plantagent.config.scenario.Fault;
import io.plantagent.simulator.works.Faults;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.SetPublishingModeRequest;
import org.jspecify.annotations.Nullable;

/** Keeps data, or everything, from the subscriptions that a fault has killed. */
final class DeadSubscriptions {
  private final OpcUaServer server;
  private final Set<UInteger> disabled = new HashSet<>();
  private Set<UInteger> thereAtOnset = Set.of();
  private Fault.@Nullable DeadSubscriptions fault;
  private long onsets;

  DeadSubscriptions(OpcUaServer server) {
    this.server = server;
  }

  /** Called whenever the faults change, and when a subscription is made. */
  void follow(Faults faults) {
    synchronized (this) {
      fault = faults.find(Fault.DeadSubscriptions.class).orElse(null);
      if (onsets != faults.onsetsOf(Fault.DeadSubscriptions.class)) {
        onsets = faults.onsetsOf(Fault.DeadSubscriptions.class);
        thereAtOnset = Set.copyOf(server.getSubscriptions().keySet());
      }
    }
    // Milo calls `silent` while it holds a subscription's lock, so this must not hold that one.
    synchronized (disabled) {
      disabled.retainAll(server.getSubscriptions().keySet());
      for (Subscription subscription : server.getSubscriptions().values()) {
        boolean dead = dead(subscription.getId());
        if (dead ? disabled.add(subscription.getId()) : disabled.remove(subscription.getId())) {
          subscription.setPublishingMode(new SetPublishingModeRequest(null, !dead, null));
        }
      }
    }
  }

  /** Whether even its keep-alives are to be withheld. */
  synchronized boolean silent(UInteger subscription) {
    return fault != null && !fault.keepAlives() && dead(subscription);
  }

  private synchronized boolean dead(UInteger subscription) {
    return fault != null && (fault.newOnesToo() || thereAtOnset.contains(subscription));
  }
}
