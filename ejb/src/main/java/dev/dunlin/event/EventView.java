package dev.dunlin.event;

import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** An event, with its object's whole state after and before the change. */
public record EventView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String type,
    String aggregateType,
    String aggregateId,
    ObjectNode data,
    @Nullable ObjectNode previousData,
    ObjectNode metadata,
    @Nullable String correlationId,
    int version,
    Instant created,
    CallContext.ActorType actorType,
    @Nullable String actorId)
    implements ApiObject {
  public EventView withoutData() {
    return new EventView(
        id,
        object,
        createdAt,
        livemode,
        type,
        aggregateType,
        aggregateId,
        data.objectNode(),
        null,
        metadata,
        correlationId,
        version,
        created,
        actorType,
        actorId);
  }
}
