package io.plantagent.agent.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** Hears SIGHUP, which would otherwise end the process, on systems that have it. */
final class SighupHandler {
  private final CompletableFuture<Runnable> action = new CompletableFuture<>();

  /** By reflection, since the compiler's warning about this supported API cannot be silenced. */
  SighupHandler() {
    // Each signal comes on a thread of its own, so an early one can wait for the start.
    Runnable heard = () -> action.join().run();
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object ours =
          MethodHandleProxies.asInterfaceInstance(
              handler,
              MethodHandles.dropArguments(
                  MethodHandles.publicLookup()
                      .unreflect(Runnable.class.getMethod("run"))
                      .bindTo(heard),
                  0,
                  signal));
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance("HUP"), ours);
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(SighupHandler.class).debug("This system has no SIGHUP", e);
    }
  }

  void then(Runnable reload) {
    action.complete(reload);
  }
}
