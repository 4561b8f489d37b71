package io.plantagent.agent.kit;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.server.ServerLifecycle;
import io.plantagent.simulator.server.ServerRole;
import io.plantagent.simulator.works.Works;
import java.io.IOException;

/** Plants that ran in virtual time, behind a real OPC UA server. */
public final class ServedWorks {
  private ServedWorks() {}

  public static ServerLifecycle start(Works works) throws IOException {
    var server =
        new ServerLifecycle(
            works, Scenario.still().security(), 0, ServerRole.SINGLE, 0, works::write);
    server.follow();
    return server;
  }
}
