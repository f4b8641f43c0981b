package dev.dunlin.webhook;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.account.Accounts;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.http.OutgoingUrl;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes and deletes webhook endpoints. */
@Stateless
@TransactionAttribute(MANDATORY)
public class Endpoints {
  /** An endpoint's signing secret. */
  public record EndpointSecret(String object, String secret) {}

  private final int maxPerAccount = Settings.positive("limits.endpoints", 16);

  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject Accounts accounts;
  @Inject SecretBox secrets;
  @Inject GuardedHttpClient http;
  @Inject DeliveryQueue deliveries;

  public EndpointView create(EndpointSettings settings) {
    OutgoingUrl.check(settings.url(), "url", account.livemode(), http.policy());
    accounts.lockOwn();
    if (rows.list(WebhookEndpoint.class, existing()).size() >= maxPerAccount) {
      throw new Refusal(
          Refusal.Kind.VALIDATION_ERROR,
          "limit_exceeded",
          "An account can have at most " + maxPerAccount + " webhook endpoints.",
          null);
    }
    WebhookEndpoint endpoint = new WebhookEndpoint(account.origin());
    String secret = requireNonNullElse(settings.secret(), WebhookFormat.newSecret());
    configure(endpoint, settings, secret);
    return rows.add(endpoint).view(secret);
  }

  public EndpointView get(String id) {
    return rows.get(WebhookEndpoint.class, id).view(null);
  }

  public EndpointSecret secret(String id) {
    return new EndpointSecret(
        "webhook_secret", rows.get(WebhookEndpoint.class, id).secret(secrets));
  }

  public Page<EndpointView> list(@Nullable EndpointStatus status, PageRequest page) {
    return rows.page(WebhookEndpoint.class, existing().is("status", status), page)
        .map(endpoint -> endpoint.view(null));
  }

  public EndpointView update(String id, Patch<EndpointSettings> patch) {
    WebhookEndpoint endpoint = rows.lock(WebhookEndpoint.class, id, null);
    EndpointSettings settings = patch.applyTo(endpoint.settings());
    if (patch.fields().contains("url")) {
      OutgoingUrl.check(settings.url(), "url", account.livemode(), http.policy());
    }
    configure(endpoint, settings, requireNonNullElse(settings.secret(), endpoint.secret(secrets)));
    return endpoint.view(null);
  }

  /** What is still queued for it fails without being sent. */
  public Deleted delete(String id) {
    WebhookEndpoint endpoint = rows.lock(WebhookEndpoint.class, id, null);
    endpoint.delete();
    deliveries.hurry(endpoint);
    return Deleted.of(endpoint.view(null));
  }

  private void configure(WebhookEndpoint endpoint, EndpointSettings settings, String secret) {
    if (settings.apiVersion() != null && !settings.apiVersion().equals(Envelope.API_VERSION)) {
      throw Refusal.invalid("api_version", "must be " + Envelope.API_VERSION);
    }
    endpoint.configure(settings);
    endpoint.subscribed().checkKnown();
    endpoint.useSecret(secret, secrets);
  }

  private static Where existing() {
    return new Where().and("not deleted");
  }
}
