package dev.dunlin.inbound;

import dev.dunlin.event.EventLog;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import tools.jackson.databind.node.ObjectNode;

/** Turns a source's stored events into Dunlin events, each exactly once. */
@ApplicationScoped
public class RepublishingWork implements WorkHandler {
  static final WorkKind KIND = new WorkKind("republish_inbound", false, 1, 2);

  private record Stored(String id, String type, ObjectNode data) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject SecretBox secrets;
  @Inject DueWork dueWork;
  @Inject EventLog events;

  @Override
  public WorkKind kind() {
    return KIND;
  }

  @Override
  public String bytesOfSubject() {
    return "coalesce((select length(body) from inbound_event where id = subject_id), 0)";
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(claim.context(), () -> republish(claim.lane().key(), dueWork.take(claim)));
    return DONE;
  }

  private void republish(String sourceId, List<String> ids) {
    String name = entities.referred(WebhookSource.class, sourceId).settings(secrets).name();
    List<Stored> stored =
        sql.list(
            "select id, type, body, content_type from inbound_event where id = any(?) order by id",
            row ->
                new Stored(
                    row.getString(1),
                    row.getString(2),
                    Payload.eventData(row.getBytes(3), row.getString(4))),
            ids);
    List<String> eventIds =
        stored.stream()
            .map(
                event ->
                    events.record(
                        "inbound." + name + "." + event.type(),
                        "webhook_source",
                        sourceId,
                        event.data(),
                        Map.of("inbound_event_id", event.id())))
            .toList();
    sql.update(
        """
        update inbound_event set status = 'PROCESSED', event_id = published.event_id
        from unnest(?::text[], ?::text[]) published (id, event_id) where inbound_event.id = published.id
        """,
        Sql.column(stored, Stored::id),
        eventIds);
  }
}
