package io.plantagent.agent.board;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.loop.Outlook;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.connectors.LinkHealth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers what needs a person. A cause that holds many loops is named once, not once a loop. */
final class Complaints {
  private static final long LOW_BYTES = 100L << 20;

  private Complaints() {}

  static List<AlarmList.Complaint> of(
      PlantFile file,
      Map<String, Outlook> loops,
      Map<String, LinkHealth> links,
      Optional<String> journalTrouble) {
    List<AlarmList.Complaint> all = new ArrayList<>();
    journalTrouble.ifPresent(
        why ->
            all.add(
                new AlarmList.Complaint(
                    "", "journal", "Every loop is held: the journal is down: " + why + ".")));
    long free = file.data().toFile().getUsableSpace();
    if (journalTrouble.isEmpty() && free < LOW_BYTES) {
      all.add(
          AlarmList.Complaint.of(
              "", "The disk of the data folder has only " + (free >> 20) + " MB free."));
    }
    links.forEach(
        (server, health) -> {
          if (health.state() == LinkHealth.State.DOWN) {
            all.add(
                new AlarmList.Complaint(
                    "",
                    "link " + server,
                    "The link to " + server + " is down: " + health.detail()));
          }
          health
              .warnings()
              .forEach(warning -> all.add(AlarmList.Complaint.of("", server + ": " + warning)));
        });
    loops.forEach(
        (name, loop) -> {
          String server = requireNonNull(file.loops().get(name)).server();
          boolean named =
              journalTrouble.isPresent()
                  || requireNonNull(links.get(server)).state() != LinkHealth.State.UP;
          for (String words : loop.standing().alarms()) {
            if (!words.equals(loop.standing().reason())) {
              all.add(AlarmList.Complaint.of(name, words));
            } else if (!named) {
              all.add(new AlarmList.Complaint(name, "held", words));
            }
          }
        });
    return all;
  }
}
