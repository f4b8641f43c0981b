package dev.dunlin.webhook.endpoint;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.AccountNotice;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.webhook.retry.Attempt;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Applies attempts to an endpoint's health: opens its breaker, warns its account, disables it. */
@ApplicationScoped
public class EndpointMonitor {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMMM uuuu 'at' HH:mm '('VV')'", Locale.ENGLISH);

  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject Event<AccountNotice> notices;

  /** The endpoint must be locked. */
  public void record(WebhookEndpoint endpoint, List<Attempt> attempts) {
    if (!endpoint.isEnabled()) {
      return;
    }
    Instant now = WallClock.now();
    EndpointView before = endpoint.view(null);
    EndpointHealth health = endpoint.health().after(attempts, now);
    endpoint.fare(health);
    if (endpoint.isForPayments()) {
      return;
    }
    String lastError =
        "The last attempt failed: " + attempts.get(attempts.size() - 1).error() + ".";
    if (attempts.stream().anyMatch(attempt -> Objects.equals(attempt.status(), 410))) {
      disable(endpoint, before, DisabledReason.GONE, "It answered 410 Gone.");
    } else if (health.isHopeless(now)) {
      disable(endpoint, before, DisabledReason.FAILING, failingFor(health) + " " + lastError);
    } else if (health.needsWarning(now, WebhookSettings.warnAfter())) {
      Instant disablesAt = WallClock.thisSecond().plus(WebhookSettings.disableAfterWarning());
      endpoint.fare(health.warned(disablesAt));
      events.changed(EventType.WEBHOOK_ENDPOINT_FAILING, before, endpoint.view(null));
      tell(
          endpoint,
          "is failing",
          failingFor(health) + " " + lastError,
          "It will be disabled if it is still failing on " + inWords(disablesAt) + ".");
    }
  }

  private void disable(
      WebhookEndpoint endpoint, EndpointView before, DisabledReason reason, String why) {
    endpoint.disable(reason);
    events.changed(EventType.WEBHOOK_ENDPOINT_DISABLED, before, endpoint.view(null));
    tell(
        endpoint,
        "has been disabled",
        why,
        "Its events are still in the log. Once it works, enable it and replay the events that it missed.");
  }

  /** Only the host is named, since the rest of a URL often holds a token. */
  private void tell(WebhookEndpoint endpoint, String what, String why, String next) {
    String host = URI.create(endpoint.url()).getHost();
    String description = endpoint.view(null).description();
    String name = description == null || description.isBlank() ? "" : " “" + description + "”";
    notices.fire(
        new AccountNotice(
            endpoint.isEnabled() ? "webhook_endpoint_failing" : "webhook_endpoint_disabled",
            "Your webhook endpoint at " + host + " " + what,
            List.of("The webhook endpoint%s at %s %s.".formatted(name, host, what), why, next),
            "Open the endpoint",
            PublicUrl.of("/console/" + account.id() + "/webhooks/" + endpoint.id())));
  }

  private String failingFor(EndpointHealth health) {
    return "It has taken no event since " + inWords(requireNonNull(health.failingSince())) + ".";
  }

  private String inWords(Instant time) {
    return TIME.format(time.atZone(account.settings().timeZone()));
  }
}
