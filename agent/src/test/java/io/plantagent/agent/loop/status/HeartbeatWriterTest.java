package io.plantagent.agent.loop.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.ForwardingLink;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HeartbeatWriterTest {
  private final VirtualPlant plant =
      CobaltExample.started(CobaltExample.AUTO.replace("mode: auto", "mode: shadow"));
  private boolean sends = true;
  private final PlantLink withholding =
      new ForwardingLink(plant.link()) {
        @Override
        public void watch(TagAddress tag, Report report, Listener listener) {
          link.watch(tag, report, listener);
        }

        @Override
        public List<WriteResult> write(List<TagWrite> writes) {
          return sends
              ? link.write(writes)
              : List.of(
                  new WriteResult(
                      WriteResult.Delivery.NOT_SENT, Message.of("tag.arrayWithoutValue")));
        }

        @Override
        public void close() {}
      };
  private final HeartbeatWriter writer =
      new HeartbeatWriter(withholding, plant.loop().settings().tags().heartbeat(), plant.clocks);

  private Optional<Message> faultAfter(int seconds) {
    for (int i = 0; i < 10 * seconds; i++) {
      plant.clocks.pause(Duration.ofMillis(100));
      writer.tick(true);
    }
    return writer.fault();
  }

  @Test
  void beatsThatTheLinkGoesOnWithholdingAreAFault() {
    assertThat(faultAfter(4)).isEmpty();
    sends = false;
    assertThat(faultAfter(1)).isEmpty();
    assertThat(faultAfter(3)).get().asString().contains("the array has no value");
    sends = true;
    assertThat(faultAfter(2)).isEmpty();
  }
}
