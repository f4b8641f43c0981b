package dev.dunlin.webhook.endpoint;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.http.OutgoingUrl;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.webhook.destination.Destination;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.destination.client.Destinations;
import dev.dunlin.webhook.format.WebhookFormat;
import dev.dunlin.webhook.secret.RollSecret;
import dev.dunlin.webhook.secret.SealedSecrets;
import dev.dunlin.webhook.secret.SecretView;
import dev.dunlin.webhook.secret.SigningSecret;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes and deletes webhook endpoints. */
@Stateless
@TransactionAttribute(MANDATORY)
public class EndpointService {
  private final int maxPerAccount = Settings.positive("limits.endpoints", 16);

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject AccountService accounts;
  @Inject SecretBox box;
  @Inject GuardedHttpClient http;
  @Inject Event<EndpointDeleted> deletions;
  @Inject Destinations destinations;

  public EndpointView create(EndpointSettings settings) {
    settings.checkType();
    checkAddress(settings);
    accounts.lockOwn();
    if (entities.list(WebhookEndpoint.class, existing()).size() >= maxPerAccount) {
      throw new Refusal(
          Refusal.Kind.VALIDATION_ERROR,
          "limit_exceeded",
          "An account can have at most " + maxPerAccount + " webhook endpoints.",
          null);
    }
    WebhookEndpoint endpoint = new WebhookEndpoint(account.stamp());
    String secret = requireNonNullElse(settings.secret(), WebhookFormat.newSecret());
    configure(endpoint, settings, secret);
    return entities
        .add(endpoint)
        .viewWithWarnings(endpoint.type() == EndpointType.EVENTBRIDGE ? null : secret);
  }

  public EndpointView get(String id) {
    return entities.get(WebhookEndpoint.class, id).viewWithWarnings(null);
  }

  /** Whether it only stands for the {@code webhook_url} of payments, and so has no settings. */
  public boolean isForPayments(String id) {
    return entities.get(WebhookEndpoint.class, id).isForPayments();
  }

  /** Takes an id from one of the account's deliveries. */
  public boolean isDeleted(String id) {
    return entities.referred(WebhookEndpoint.class, id).isDeleted();
  }

  public SecretView secret(String id) {
    return entities.get(WebhookEndpoint.class, id).signed().secrets().open(box, id).view();
  }

  public Page<EndpointView> list(@Nullable EndpointStatus status, PageRequest page) {
    return entities
        .page(WebhookEndpoint.class, existing().is("status", status), page)
        .map(endpoint -> endpoint.view(null));
  }

  public EndpointView update(String id, Patch<EndpointSettings> patch) {
    WebhookEndpoint endpoint = entities.lock(WebhookEndpoint.class, id, null).registered();
    EndpointSettings settings = patched(endpoint, patch);
    if (!Objects.equals(settings.destination(), endpoint.destination(box))) {
      checkAddress(settings);
      destinations.disconnect(id);
    } else if (endpoint.isHttp() && patch.fields().contains("url")) {
      checkAddress(settings);
    }
    configure(endpoint, settings, settings.secret());
    return endpoint.viewWithWarnings(null);
  }

  public EndpointView rollSecret(String id, RollSecret request) {
    WebhookEndpoint endpoint = entities.lock(WebhookEndpoint.class, id, null).signed();
    endpoint.useSecrets(request.applyTo(endpoint.secrets(), endpoint.scheme(), box, id));
    return endpoint.view(endpoint.secrets().open(box, id).current());
  }

  /** What is still queued for it fails without being sent. */
  public Deleted delete(String id) {
    WebhookEndpoint endpoint = entities.lock(WebhookEndpoint.class, id, null);
    endpoint.delete();
    deletions.fire(new EndpointDeleted(endpoint));
    if (!endpoint.isHttp()) {
      destinations.disconnect(id);
    }
    return Deleted.of(endpoint.view(null));
  }

  private EndpointSettings patched(WebhookEndpoint endpoint, Patch<EndpointSettings> patch) {
    EndpointSettings settings = patch.applyTo(endpoint.settings(box, patch.fields()));
    if (settings.typeOrDefault() != endpoint.type()) {
      throw Refusal.invalid("type", "cannot be changed");
    }
    settings.checkType();
    Destination before = endpoint.destination(box);
    Destination after = settings.destination();
    if (before != null && after != null) {
      after.refuseRedirectedCredentials(before, patch);
    }
    return settings;
  }

  private void checkAddress(EndpointSettings settings) {
    Destination destination = settings.destination();
    if (destination == null) {
      OutgoingUrl.check(settings.address(), "url", account.livemode(), http.policy());
    } else {
      destinations.check(destination, account.livemode());
    }
  }

  private void configure(
      WebhookEndpoint endpoint, EndpointSettings settings, @Nullable String newSecret) {
    endpoint.configure(settings);
    endpoint.pin(settings.apiVersion());
    endpoint.subscribed().check();
    Destination destination = settings.destination();
    if (destination == null) {
      endpoint.useHeaders(requireNonNullElse(settings.headers(), Map.of()), box);
    } else {
      endpoint.useDestination(destination, box);
    }
    if (newSecret != null) {
      endpoint.useSecrets(SealedSecrets.of(newSecret, box, endpoint.id()));
    }
    // A new format must be able to sign with the secrets that there are.
    SigningSecret secret = endpoint.secrets().open(box, endpoint.id());
    Stream.of(secret.current(), secret.previous())
        .filter(Objects::nonNull)
        .forEach(endpoint.scheme()::checkSecret);
  }

  private static Where existing() {
    return new Where().and("not for_payments and not deleted");
  }
}
