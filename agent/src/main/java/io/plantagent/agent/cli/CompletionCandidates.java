package io.plantagent.agent.cli;

import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.Security;
import io.plantagent.solvers.algorithms.Catalogue;
import java.util.Iterator;
import java.util.stream.Stream;

/** The words that a shell may offer for an argument. */
final class CompletionCandidates {
  private CompletionCandidates() {}

  private static Iterator<String> of(Object[] choices) {
    return Stream.of(choices).map(Object::toString).iterator();
  }

  record Commands() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Main.commandLine("").getSubcommands().keySet().iterator();
    }
  }

  record KindNames() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ProcessKinds.names().iterator();
    }
  }

  record Modes() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return of(Mode.values());
    }
  }

  record Policies() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return of(Security.values());
    }
  }

  record Roles() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return of(Role.values());
    }
  }

  record Shells() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return of(CompletionScript.Shell.values());
    }
  }

  record Weaknesses() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return of(AllowedWeakness.values());
    }
  }

  record Solvers() implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalogue.names().iterator();
    }
  }
}
