package io.plantagent.agent.runtime;

import io.plantagent.config.text.Message;

/**
 * Why a loop is stopped, in {@code run} and in a trial. Its open advice expires with these words.
 */
public final class StopReasons {
  public static final Message FILE_CHANGED = Message.of("runtime.fileChanged");
  public static final Message AGENT_STOPPED = Message.of("runtime.agentStopped");

  private StopReasons() {}
}
