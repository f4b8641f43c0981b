package dev.dunlin.inbound;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.memory.MemoryBudget;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.processor.Processor;
import dev.dunlin.webhook.format.EventIdentity;
import dev.dunlin.webhook.format.Headers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** Verifies and stores a webhook. Nothing is parsed until its signature has held. */
@ApplicationScoped
public class WebhookReceiver {
  /** The answer to a verified webhook, sent once it is safely stored. */
  public record Receipt(boolean received, boolean duplicate) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject SecretBox secrets;
  @Inject TrustedProxies proxies;
  @Inject Inbox inbox;

  /** Call it with no transaction open. */
  public Receipt receive(String senderId, String peerAddress, Headers headers, byte[] body) {
    CallContext context = CallContext.system(accountOf(senderId));
    SenderChecks sender = transactions.call(context, () -> sender(senderId));
    sender.checkAddress(proxies.client(peerAddress, headers.get("X-Forwarded-For")));
    sender.checkSignature(headers, body, WallClock.now());
    EventIdentity identity =
        MemoryBudget.REQUESTS.call(
            () -> sender.scheme().identify(headers, MemoryShare.read(() -> Payload.json(body))));
    boolean isNew =
        transactions.call(
            context,
            () -> inbox.addReceived(senderId, identity, headers.get("Content-Type"), body));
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
            id ->
                transactions.call(CallContext.SYSTEM, () -> sql.texts(query, id)).stream()
                    .findFirst())
        .orElseThrow(() -> Refusal.notFound("webhook source or processor", senderId, null));
  }

  private SenderChecks sender(String id) {
    return WebhookSource.isSource(id)
        ? entities.get(WebhookSource.class, id).settings(secrets).sender()
        : SenderChecks.of(entities.get(Processor.class, id), secrets);
  }
}
