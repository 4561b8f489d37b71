package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the console shows of a shop has no English in its Chinese. */
class CasterMessagesTest {
  /** Commands, files, settings, inputs and column names, which are the same in every language. */
  private static final Pattern NAMES =
      Pattern.compile(
          "`[^`]*`|solve"
              + " --csv|[\\w-]+\\.csv|model\\.\\w+|(heat|since|left)\\.[A-Z]+\\.\\d|（heat）|meltshop");

  @TempDir Path folder;
  private final Set<Message> said = new LinkedHashSet<>();

  @Test
  void falseTagsAndABreakdownAreToldInChinese() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.set("Caster.RH1.Available", false);
    listen(shop, 3);
    shop.plant.set("Caster.RH1.Available", true);
    shop.runUntil(() -> shop.plant.number("Caster.CC1.Heat") > 0);
    for (String tag : List.of("Clock", "CC1.Heat")) {
      shop.plant.inject(new Fault.Frozen("Caster." + tag));
      shop.runUntil(() -> !shop.plant.flag("Caster.InControl"));
      shop.plant.restart();
      listen(shop, 3);
      shop.plant.clearFaults();
      listen(shop, 3);
    }
    shop.plant.set("Caster.CC1.Available", false);

    listen(shop, 8);
    shop.plant.restart();
    listen(shop, 2);

    assertChinese(
        "The plan pours",
        "A new plan",
        "the clock is stuck",
        "passed this stage already",
        "CC.1 went down",
        "breaks at heat",
        "is left out",
        "than is allowed");
  }

  @Test
  void editsOfTheOrderBookAreToldInChinese() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.run(5);
    String book = Files.readString(shop.book);
    for (String edit :
        List.of(
            book.replaceAll("C\\d,\\d04,.*\\R", ""),
            book + "C4,101,-5,34,,\n",
            book.replace("RH", "VD"),
            book + "C4,401,52,34,,44\n")) {
      Files.writeString(shop.book, edit);
      listen(shop, 4);
    }

    assertChinese(
        "has begun, and the edit removes",
        "This heat is repeated",
        "cannot be negative",
        "No stage or machine has this name",
        "the order book changed");
  }

  @Test
  void theFiguresAndTheKeyValueAreInChinese() {
    Unit unit = Examples.plant(SimulatedShop.FILE, Examples.FOLDER).unit("meltshop");
    Question question =
        Question.of(
            Map.of(),
            new SolverSettings("auto", 1, null, 100L, Map.of()),
            SolveControl.starting(null, new VirtualClocks(), () -> false));
    Answer answer = unit.solve(question);
    AnswerPresenter presenter = unit.presenter();

    said.add(presenter.keyIndicator(question, answer).orElseThrow().name());
    for (ReportFigure figure : presenter.figures(question, answer)) {
      said.add(figure.title());
      said.add(figure.caption());
      assertNoEnglish(figure.content().in(Locale.SIMPLIFIED_CHINESE).replaceAll("<[^>]*>", " "));
    }

    assertChinese("makespan", "The schedule", "Casts in pouring order");
  }

  private void listen(SimulatedShop shop, int seconds) {
    for (int second = 0; second < seconds; second++) {
      LoopStatus status = shop.plant.run(1).loop().status();
      said.add(status.reason());
      said.addAll(status.alarms());
    }
    for (Decision decision : shop.plant.decisions()) {
      said.add(decision.message());

      said.add(decision.occasion().whyMessage());

      if (decision.result() != null) {
        said.add(decision.result().message());
      }
    }
  }

  private void assertChinese(String... english) {
    assertThat(said.toString()).contains(english);
    said.forEach(message -> assertNoEnglish(message.in(Locale.SIMPLIFIED_CHINESE)));
  }

  private static void assertNoEnglish(String chinese) {
    assertThat(NAMES.matcher(chinese).replaceAll("")).doesNotContainPattern("[a-z]{2}");
  }
}
