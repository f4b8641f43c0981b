package dev.dunlin.inbound;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.processor.Processor;
import dev.dunlin.webhook.format.EventIdentity;
import dev.dunlin.webhook.format.Headers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** Verifies and stores a webhook. Nothing is parsed until its signature has held. */
@ApplicationScoped
public class ReceiveWebhook {
  /** The answer to a verified webhook, sent once it is safely stored. */
  public record Receipt(boolean received, boolean duplicate) {}

  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject Sql sql;
  @Inject SecretBox secrets;
  @Inject TrustedProxies proxies;
  @Inject Inbox inbox;

  /** Call it with no transaction open. */
  public Receipt receive(String senderId, String peerAddress, Headers headers, byte[] body) {
    Scope scope = Scope.system(accountOf(senderId));
    Sender sender = transactions.call(scope, () -> sender(senderId));
    sender.checkAddress(proxies.client(peerAddress, headers.get("X-Forwarded-For")));
    sender.checkSignature(headers, body, WallClock.now());
    EventIdentity identity = sender.scheme().identify(headers, Payload.json(body));
    boolean isNew =
        transactions.call(
            scope, () -> inbox.addReceived(senderId, identity, headers.get("Content-Type"), body));
    return new Receipt(true, !isNew);
  }

  private String accountOf(String senderId) {
    String query =
        WebhookSource.isSource(senderId)
            ? "select account_id from webhook_source where id = ? and not deleted"
            : "select account_id from processor where id = ? and not deleted and kind <> 'SANDBOX'";
    return Optional.of(senderId)
        .filter(Ids::isWellFormed)
        .flatMap(
            id -> transactions.call(Scope.SYSTEM, () -> sql.texts(query, id)).stream().findFirst())
        .orElseThrow(() -> Refusal.notFound("webhook source or processor", senderId, null));
  }

  private Sender sender(String id) {
    return WebhookSource.isSource(id)
        ? rows.get(WebhookSource.class, id).settings(secrets).sender()
        : Sender.of(rows.get(Processor.class, id), secrets);
  }
}
