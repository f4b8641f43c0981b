package dev.dunlin.webhook.delivery;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.http.OutgoingUrl;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;

/**
 * The URLs that single payments name. Each gets an unlisted endpoint, so that it has retries, a
 * breaker and a lane of its own like any other.
 */
@ApplicationScoped
public class PaymentEndpoints {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject GuardedHttpClient http;
  @Inject DeliveryQueue queue;

  public void check(String url) {
    OutgoingUrl.check(url, "webhook_url", account.livemode(), http.policy());
  }

  /** Two payments that are the first with a URL may each make an endpoint, which does no harm. */
  public void attach(String paymentId, String url) {
    WebhookEndpoint endpoint =
        entities
            .list(
                WebhookEndpoint.class,
                new Where()
                    .and("for_payments and not deleted")
                    .when("md5(url) = md5(?)", url)
                    .is("url", url))
            .stream()
            .findFirst()
            .orElseGet(() -> entities.add(WebhookEndpoint.forPayments(account.stamp(), url)));
    sql.update(
        "insert into payment_webhook (payment_id, endpoint_id) values (?, ?)",
        paymentId,
        endpoint.id());
  }

  /** Takes this transaction's events, by the payment that they are about. */
  public void queue(Map<String, List<EventsLogged.EventRef>> events) {
    for (Map.Entry<String, String> attached :
        sql.list(
            "select payment_id, endpoint_id from payment_webhook where payment_id"
                + Sql.isAmong(events.keySet()),
            row -> Map.entry(row.getString(1), row.getString(2)),
            events.keySet())) {
      WebhookEndpoint endpoint = entities.referred(WebhookEndpoint.class, attached.getValue());
      if (endpoint.isEnabled()) {
        queue.add(endpoint.recipient(), requireNonNull(events.get(attached.getKey())));
      }
    }
  }
}
