package io.plantagent.agent.trial;

import io.plantagent.agent.runtime.Plant;
import io.plantagent.config.plant.LoopSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every loop that the plant file has or has had. */
final class Posts {
  private final World world;
  private final VirtualAgent.Audience audience;
  private final Runnable kill;
  private final List<Post> all = new ArrayList<>();

  /** By each name that the journal may know a loop by. */
  private final Map<String, Post> named = new LinkedHashMap<>();

  Posts(World world, VirtualAgent.Audience audience, Runnable kill) {
    this.world = world;
    this.audience = audience;
    this.kill = kill;
  }

  List<Post> all() {
    return all;
  }

  Optional<Post> named(String loop) {
    return Optional.ofNullable(named.get(loop));
  }

  /** Gives each loop of the file its post, and ends those that have left it. */
  Map<String, Post> followFile(Plant plant) {
    Map<String, LoopSettings> loops = plant.file().loops();
    Map<String, Post> manned = new LinkedHashMap<>();
    loops.forEach(
        (name, loop) -> {
          Post post =
              all.stream()
                  .filter(old -> old.settings().name().equals(name))
                  .findFirst()
                  .or(
                      () ->
                          all.stream()
                              .filter(
                                  old ->
                                      !loops.containsKey(old.settings().name())
                                          && !manned.containsValue(old)
                                          && old.sharesTagsWith(loop))
                              .findFirst())
                  .orElseGet(() -> add(new Post(world, loop, plant.unit(name), audience, kill)));
          manned.put(name, post);
          named.put(name, post);
        });
    all.stream()
        .filter(post -> !manned.containsValue(post))
        .forEach(post -> post.retire("the plant file changed"));
    return manned;
  }

  /** Brings the plant and the links up to the moment at which a pause ends. */
  void catchUp() {
    world.works.advance();
    for (Post post : all) {
      VirtualLoop running = post.running();
      if (running != null) {
        running.followFaults();
      }
    }
  }

  private Post add(Post post) {
    all.add(post);
    return post;
  }
}
