package dev.dunlin.event;

import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.memory.LargeRows;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A stored event, for reading. Of the earlier state, only the fields that changed are stored. */
@Entity
@LargeRows
@Table(name = "event")
public class LoggedEvent extends AccountEntity {
  static final int VERSION = 1;

  private String type;

  @Column(name = "aggregate_type")
  private String aggregateType;

  @Column(name = "aggregate_id")
  private String aggregateId;

  private String data;

  @Column(name = "previous_attributes")
  private @Nullable String previousAttributes;

  private @Nullable String metadata;

  @Column(name = "correlation_id")
  private @Nullable String correlationId;

  @Column(name = "actor_type")
  @Enumerated(EnumType.STRING)
  private CallContext.ActorType actorType;

  @Column(name = "actor_id")
  private @Nullable String actorId;

  protected LoggedEvent() {}

  public EventsLogged.EventRef ref() {
    return new EventsLogged.EventRef(id(), type, aggregateId, data, null);
  }

  public EventView view() {
    ObjectNode after = Json.object(data);
    ObjectNode before =
        previousAttributes == null
            ? null
            : after.deepCopy().setAll(Json.object(previousAttributes));
    return new EventView(
        id(),
        "event",
        createdAt(),
        livemode(),
        type,
        aggregateType,
        aggregateId,
        after,
        before,
        Json.object(metadata),
        correlationId,
        VERSION,
        createdAt(),
        actorType,
        actorId);
  }
}
