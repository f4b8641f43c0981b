package dev.dunlin.event;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.InputLimits;
import dev.dunlin.platform.json.Json;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Logs an account's own events, which are then delivered like Dunlin's. */
@Stateless
@TransactionAttribute(MANDATORY)
public class EventPublishingService {
  /** Events with one {@code aggregate_id} keep their order on an ordered endpoint. */
  public record NewEvent(
      @NotNull String type,
      @NotNull ObjectNode data,
      @Size(min = 1, max = 200) @Nullable String aggregateId,
      @Nullable ObjectNode metadata) {}

  /** All are logged, in this order, or none. */
  public record NewEvents(@NotNull @Size(min = 1, max = 1000) List<@Valid NewEvent> events) {}

  @Inject EventLog log;
  @Inject CurrentAccount account;

  public EventView publish(NewEvent event) {
    EventNames.checkOwn(event.type(), "type");
    return add(event, account.stamp());
  }

  public Page<EventView> publishAll(NewEvents batch) {
    CreationStamp stamp = account.stamp();
    Set<String> checked = new HashSet<>();
    List<EventView> published = new ArrayList<>();
    for (NewEvent event : batch.events()) {
      String param = "events[" + published.size() + "].";
      if (checked.add(event.type())) {
        EventNames.checkOwn(event.type(), param + "type");
      }
      if (event.metadata() != null) {
        InputLimits.checkMetadata(event.metadata(), param + "metadata");
      }
      published.add(add(event, stamp));
    }
    return Page.of(published, false);
  }

  private EventView add(NewEvent event, CreationStamp stamp) {
    int dot = event.type().indexOf('.');
    String aggregateType = dot < 0 ? event.type() : event.type().substring(0, dot);
    ObjectNode metadata = event.metadata() == null ? Json.object(null) : event.metadata();
    EventsLogged.EventRef logged =
        log.append(
            event.type(),
            aggregateType,
            event.aggregateId(),
            event.data(),
            null,
            metadata.isEmpty() ? null : metadata);
    CallContext context = UnitOfWork.current().context();
    return new EventView(
        logged.id(),
        "event",
        stamp.now(),
        stamp.livemode(),
        event.type(),
        aggregateType,
        logged.aggregateId(),
        event.data(),
        null,
        metadata,
        context.correlationId(),
        LoggedEvent.VERSION,
        stamp.now(),
        context.actorType(),
        context.actorId());
  }
}
