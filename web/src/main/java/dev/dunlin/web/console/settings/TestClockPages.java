package dev.dunlin.web.console.settings;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.event.EventQueries;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.work.TestClockService;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.webhooks.EventPages;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A sandbox account's clock. */
@ApplicationScoped
public class TestClockPages implements ConsolePages {
  private static final Map<String, String> JUMPS =
      Form.options(
          "PT1H", "1 hour", "P1D", "1 day", "P7D", "1 week", "P1M", "1 month", "P1Y", "1 year");

  @Inject TestClockService clock;
  @Inject EventQueries events;
  @Inject EventPages eventPages;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("test-clock", this::show);
    routes.action("test-clock/advance", this::advance);
  }

  private Screen show(Visit visit) {
    TestClockService.TestClockView view = clock.get();
    return Screen.titled("Test clock")
        .badge(view.status())
        .subtitle(
            "Move this sandbox forward. Renewals, retries and emails happen in order, as they would in real time.")
        .primary("Advance clock", "test-clock/advance")
        .liveWhile(view.status() == TestClockService.ClockStatus.ADVANCING)
        .add(
            Ui.figures(
                Ui.figure(
                    "It is now",
                    view.now(),
                    view.frozen() ? "Frozen until you move it" : "Following real time"),
                Ui.figure(
                    "On its way to",
                    view.advancingTo(),
                    view.advancingTo() == null
                        ? "All that is due has been done"
                        : "Doing what falls due")))
        .add(
            Ui.row(
                Stream.concat(
                        Stream.of(Ui.quiet("Jump ahead by")),
                        JUMPS.entrySet().stream()
                            .map(
                                jump ->
                                    Ui.button(
                                        jump.getValue(), "test-clock/advance?by=" + jump.getKey())))
                    .toArray()))
        .add(
            "Latest events",
            eventPages.columns(
                Listing.firstOf(
                    events.list(
                        new EventQueries.EventFilter(null, null, null, null, null, null, null),
                        new PageRequest(10, null, null)),
                    "events"),
                visit));
  }

  private Form advance(Visit visit) {
    TestClockService.TestClockView view = clock.get();
    ZonedDateTime from = requireNonNullElse(view.advancingTo(), view.now()).atZone(visit.zone());
    String by = Optional.ofNullable(visit.filter("by")).filter(JUMPS::containsKey).orElse("P1D");
    ZonedDateTime to = from.plus(by.startsWith("PT") ? Duration.parse(by) : Period.parse(by));
    return Form.titled("Advance the test clock")
        .note(
            "It is "
                + Phrases.time(view.now(), visit.zone(), Phrases.MINUTE)
                + ". The clock never goes back"
                + (view.frozen() ? "." : ", and from now on it stays where you put it."))
        .time("to", "Advance to")
        .required()
        .value(to.toInstant().truncatedTo(ChronoUnit.MINUTES))
        .submit(
            "Advance",
            input -> {
              TestClockService.ClockAdvance request = input.as(TestClockService.ClockAdvance.class);
              clock.advance(request);
              return ActionResult.to(
                  "test-clock",
                  "The clock is sent to "
                      + Phrases.time(request.to(), visit.zone(), Phrases.MINUTE)
                      + ".");
            });
  }
}
