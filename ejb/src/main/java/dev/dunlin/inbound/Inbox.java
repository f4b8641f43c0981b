package dev.dunlin.inbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Gateway;
import dev.dunlin.webhook.format.EventIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Stores each incoming event once, together with the work of acting on it. */
@ApplicationScoped
public class Inbox {
  /** Reconciliation acts on what it fetches. The queue takes over only if it is cut short. */
  private static final Duration LEFT_TO_RECONCILIATION = Duration.ofMinutes(5);

  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;

  /** False for a duplicate. */
  boolean addReceived(
      String senderId, EventIdentity identity, @Nullable String contentType, byte[] body) {
    return add(senderId, identity, contentType, body, false);
  }

  void addFetched(String processorId, Gateway.RawEvent event) {
    add(
        processorId,
        new EventIdentity(event.id(), event.type()),
        "application/json",
        event.body().getBytes(UTF_8),
        true);
  }

  void schedule(String senderId, String id, Instant dueAt) {
    dueWork.setInLane(
        WebhookSource.isSource(senderId) ? RepublishingWork.KIND : ProcessorEventWork.KIND,
        senderId,
        id,
        dueAt);
  }

  /**
   * A copy waits on the unique index until the first has committed, so no answer comes too soon.
   */
  private boolean add(
      String senderId,
      EventIdentity identity,
      @Nullable String contentType,
      byte[] body,
      boolean fetched) {
    String id = Ids.next("inb");
    int added =
        sql.update(
            """
            insert into inbound_event (id, account_id, livemode, created_at, sender_id, duplicate_key,
                                       external_id, type, content_type, body, fetched, reported_in)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            on conflict (sender_id, duplicate_key) do nothing
            """,
            id,
            account.id(),
            account.livemode(),
            account.now(),
            senderId,
            identity.id() == null
                ? "body:" + Digests.sha256Hex(body)
                : "id:" + Digests.sha256Hex(identity.id().getBytes(UTF_8)),
            Payload.label(identity.id()),
            Payload.type(identity.type()),
            Payload.label(contentType),
            body,
            fetched,
            fetched ? "" : null);
    if (added == 1) {
      schedule(
          senderId, id, WallClock.now().plus(fetched ? LEFT_TO_RECONCILIATION : Duration.ZERO));
    }
    return added == 1;
  }
}
