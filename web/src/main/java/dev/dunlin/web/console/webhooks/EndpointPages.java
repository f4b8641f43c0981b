package dev.dunlin.web.console.webhooks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.Page;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Chart;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.webhook.delivery.DeliveryQueries;
import dev.dunlin.webhook.delivery.DeliveryStatus;
import dev.dunlin.webhook.delivery.DeliveryView;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.endpoint.DisabledReason;
import dev.dunlin.webhook.endpoint.EndpointActivity;
import dev.dunlin.webhook.endpoint.EndpointService;
import dev.dunlin.webhook.endpoint.EndpointStatus;
import dev.dunlin.webhook.endpoint.EndpointView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Webhook endpoints and their health. */
@ApplicationScoped
public class EndpointPages implements ConsolePages {
  @Inject EndpointService endpoints;
  @Inject EndpointActivity activity;
  @Inject DeliveryQueries deliveries;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("webhooks", this::list);
    routes.page("webhooks/{id}", this::show).shows("whe");
  }

  static Screen section() {
    return Screen.titled("Webhooks")
        .tab("Endpoints", "webhooks")
        .tab("Incoming events", "incoming")
        .tab("Sources", "sources");
  }

  private Screen list(Visit visit) {
    Page<EndpointView> page =
        endpoints.list(visit.filter("status", EndpointStatus.class), visit.paging());
    Map<String, EndpointActivity.Tally> tallies =
        page.data().stream().collect(Collectors.toMap(EndpointView::id, activity::tally));
    return section()
        .primary("Add endpoint", "webhooks/new")
        .more("Add Kafka topic", "webhooks/new-kafka")
        .more("Add EventBridge bus", "webhooks/new-eventbridge")
        .add(
            Listing.of(page)
                .chips("status", EndpointStatus.values())
                .link(endpoint -> "webhooks/" + endpoint.id())
                .column(
                    "Endpoint",
                    endpoint -> Ui.stack(endpoint.url(), Ui.quiet(endpoint.description())))
                .column(
                    "Health",
                    endpoint -> health(endpoint, requireNonNull(tallies.get(endpoint.id()))))
                .column(
                    "Success rate", endpoint -> rateBar(requireNonNull(tallies.get(endpoint.id()))))
                .column(
                    "Events",
                    endpoint ->
                        endpoint.events().size() == 1
                            ? events(endpoint)
                            : Phrases.count(endpoint.events().size(), "type"))
                .column(
                    "Last attempt",
                    endpoint -> requireNonNull(tallies.get(endpoint.id())).lastAttemptAt())
                .empty(
                    "No endpoints yet",
                    "Add a URL, and Dunlin sends it a signed request for each event, retrying until it arrives.",
                    Ui.button("Add endpoint", "webhooks/new")));
  }

  private Screen show(Visit visit) {
    EndpointView endpoint = endpoints.get(visit.id());
    EndpointActivity.Tally tally = activity.tally(endpoint);
    String path = "webhooks/" + endpoint.id();
    boolean isEnabled = endpoint.status() == EndpointStatus.ENABLED;
    boolean hasSettings = !endpoints.isForPayments(endpoint.id());
    return Screen.titled(requireNonNullElse(endpoint.description(), name(endpoint)))
        .under("Webhooks", "webhooks")
        .badge(health(endpoint, tally))
        .subtitle(Ui.copyable(endpoint.url()))
        .when(hasSettings, screen -> addActions(screen, path, isEnabled))
        .danger("Delete", path + "/delete")
        .liveWhile(isEnabled && tally.waiting() > 0)
        .add(trouble(endpoint, visit))
        .add(misspellings(endpoint, path))
        .add(figures(tally))
        .add(chart(activity.timings(endpoint), visit))
        .add(
            "Deliveries",
            DeliveryPages.outcomeColumns(
                Listing.of(
                        deliveries.ofEndpoint(
                            endpoint.id(),
                            visit.filter("status", DeliveryStatus.class),
                            visit.paging()))
                    .chips(
                        "status",
                        DeliveryStatus.DELIVERED,
                        DeliveryStatus.FAILED,
                        DeliveryStatus.PENDING)
                    .column("Event", DeliveryView::eventType)
                    .empty(
                        "Nothing has been sent yet",
                        "Each event that it subscribes to appears here. A test does not.")))
        .when(
            endpoint.type() != EndpointType.HTTP,
            screen -> DestinationFields.show(endpoint, screen))
        .when(
            hasSettings && endpoint.type() != EndpointType.EVENTBRIDGE,
            screen -> addSecret(screen, endpoint, path))
        .aside("Details", details(endpoint));
  }

  private static void addActions(Screen screen, String path, boolean isEnabled) {
    screen.button("Send test", path + "/test").more("Edit", path + "/edit");
    if (isEnabled) {
      screen.button("Replay", path + "/replay").more("Disable", path + "/disable");
    } else {
      screen.primary("Enable", path + "/enable");
    }
  }

  private static Object figures(EndpointActivity.Tally tally) {
    String among =
        tally.attempted() + tally.waiting() < EndpointActivity.DELIVERIES
            ? ""
            : ", of the latest " + Phrases.number(EndpointActivity.DELIVERIES);
    return Ui.figures(
        Ui.figure(
            "Success rate",
            rate(tally),
            Phrases.number(tally.delivered())
                + " of "
                + Phrases.number(tally.attempted())
                + " arrived"),
        Ui.figure("Failed", tally.failed(), "Not arrived so far" + among),
        Ui.figure("Waiting", tally.waiting(), "Queued for sending" + among));
  }

  private static @Nullable Object misspellings(EndpointView endpoint, String path) {
    List<String> warnings = requireNonNullElse(endpoint.warnings(), List.of());
    return warnings.isEmpty()
        ? null
        : Ui.alert(Tone.WARN, warnings, Ui.button("Edit its events", path + "/edit"));
  }

  private static String name(EndpointView endpoint) {
    String url = endpoint.url();
    return endpoint.type() == EndpointType.HTTP
        ? URI.create(url).getAuthority()
        : url.substring(url.lastIndexOf('/') + 1);
  }

  private static void addSecret(Screen screen, EndpointView endpoint, String path) {
    screen.aside(
        "Signing secret",
        Ui.stack(
            endpoint.previousSecretExpiresAt() == null
                ? null
                : Ui.row("The old one also signs until", endpoint.previousSecretExpiresAt()),
            Ui.quiet("Receivers verify each request with it. Only admins can see it.")),
        Ui.button("Reveal", path + "/secret"),
        Ui.button("Roll", path + "/roll-secret"));
  }

  private static Facts details(EndpointView endpoint) {
    return Facts.of("ID", Ui.copyable(endpoint.id()))
        .and("Events", events(endpoint))
        .and("Format", Phrases.words(endpoint.format()) + ", version " + endpoint.apiVersion())
        .and(
            "Retries after",
            endpoint.retryScheduleSeconds().isEmpty()
                ? "Never"
                : endpoint.retryScheduleSeconds().stream()
                    .map(seconds -> Phrases.duration(Duration.ofSeconds(seconds)))
                    .collect(Collectors.joining(", ")))
        .andIfAny(
            "Retries a 4xx", endpoint.type() == EndpointType.HTTP ? endpoint.retryOn4xx() : null)
        .and("Timeout", Duration.ofSeconds(endpoint.timeoutSeconds()))
        .and("In order for each object", endpoint.ordered())
        .andIfAny("Requests a second", endpoint.rateLimitPerSecond())
        .andIfAny("Extra headers", endpoint.headerNames().isEmpty() ? null : endpoint.headerNames())
        .and("Added", endpoint.createdAt());
  }

  private static Object events(EndpointView endpoint) {
    return endpoint.events().contains("*")
        ? "All"
        : endpoint.events().stream().map(Ui::mono).toList();
  }

  /** Enabling an endpoint or changing its URL clears its failures, but proves nothing. */
  private static Object health(EndpointView endpoint, EndpointActivity.Tally tally) {
    if (endpoint.status() != EndpointStatus.ENABLED) {
      return Ui.badge("Disabled", endpoint.disabledReason() == null ? Tone.NEUTRAL : Tone.BAD);
    }
    if (endpoint.failingSince() != null) {
      return Ui.badge("Failing", Tone.WARN);
    }
    if (tally.lastAttemptFailed()) {
      return Ui.badge("Last attempt failed", Tone.WARN);
    }
    if (tally.failed() > 0) {
      return Ui.badge("Some not arrived", Tone.WARN);
    }
    return tally.lastAttemptAt() == null
        ? Ui.badge("Not tried yet", Tone.NEUTRAL)
        : Ui.badge("Healthy", Tone.GOOD);
  }

  private static @Nullable Object trouble(EndpointView endpoint, Visit visit) {
    if (endpoint.disabledReason() != null) {
      String why =
          endpoint.disabledReason() == DisabledReason.GONE
              ? "it answered 410 Gone"
              : "it failed for days";
      return Ui.alert(
          Tone.BAD,
          "Dunlin disabled this endpoint because "
              + why
              + ". Once it is mended, enable it and replay what it missed.");
    }
    Instant since = endpoint.failingSince();
    Instant end = endpoint.disablesAt();
    return since == null || endpoint.status() != EndpointStatus.ENABLED
        ? null
        : Ui.alert(
            Tone.WARN,
            "Every attempt has failed since "
                + Phrases.time(since, visit.zone(), Phrases.MINUTE)
                + (end == null
                    ? "."
                    : ". It is disabled on "
                        + Phrases.time(end, visit.zone(), Phrases.MINUTE)
                        + " unless one succeeds."));
  }

  /** Rounded down, so that 100% means that nothing has failed. */
  private static @Nullable String rate(EndpointActivity.Tally tally) {
    return tally.attempted() == 0
        ? null
        : BigDecimal.valueOf(tally.delivered() * 1000 / tally.attempted(), 1)
                .stripTrailingZeros()
                .toPlainString()
            + "%";
  }

  private static @Nullable Object rateBar(EndpointActivity.Tally tally) {
    String rate = rate(tally);
    return rate == null
        ? null
        : Ui.bar(
            tally.delivered(),
            tally.attempted(),
            tally.failed() == 0 ? Tone.GOOD : Tone.WARN,
            rate);
  }

  private static @Nullable Chart chart(List<EndpointActivity.Timing> timings, Visit visit) {
    return timings.size() < 2
        ? null
        : Chart.bars(
                "Response time of the latest deliveries",
                timings.stream()
                    .map(timing -> Phrases.time(timing.startedAt(), visit.zone(), "HH:mm:ss"))
                    .toList(),
                null)
            .series(
                "Milliseconds",
                Tone.INFO,
                timings.stream().map(EndpointActivity.Timing::millis).toList());
  }
}
