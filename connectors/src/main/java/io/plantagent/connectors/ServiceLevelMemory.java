package io.plantagent.connectors;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The addresses of the servers that have ever shown a ServiceLevel above 1. From any thread. */
public interface ServiceLevelMemory {

  boolean contains(String address);

  void add(String address);

  /** One that lasts as long as the object does. */
  static ServiceLevelMemory inMemory() {
    Set<String> addresses = ConcurrentHashMap.newKeySet();
    return new ServiceLevelMemory() {
      @Override
      public boolean contains(String address) {
        return addresses.contains(address);
      }

      @Override
      public void add(String address) {
        addresses.add(address);
      }
    };
  }
}
