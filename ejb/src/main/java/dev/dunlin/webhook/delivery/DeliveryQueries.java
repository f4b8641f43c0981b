package dev.dunlin.webhook.delivery;

import dev.dunlin.event.EventQueries;
import dev.dunlin.event.EventView;
import dev.dunlin.event.LoggedEvent;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import dev.dunlin.webhook.retry.Attempt;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads deliveries and their attempts. */
@ApplicationScoped
public class DeliveryQueries {
  /** One HTTP call of a delivery. */
  public record AttemptView(
      String id,
      String object,
      int number,
      Instant createdAt,
      int durationMs,
      @Nullable Integer responseStatus,
      @Nullable String responseBody,
      Attempt.@Nullable FailureCause cause,
      @Nullable String error) {}

  /** An event with all its deliveries. */
  public record FullEventView(EventView event, List<DeliveryView> deliveries) {}

  private static final String LEASED =
      "kind = 'deliver' and lease_token is not null and leased_until > now()";

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject EventQueries events;

  public DeliveryView get(String id) {
    return views(List.of(entities.get(Delivery.class, id))).get(0);
  }

  public Page<DeliveryView> ofEndpoint(
      String endpointId, @Nullable DeliveryStatus status, PageRequest page) {
    Where where =
        new Where().is("endpoint_id", entities.get(WebhookEndpoint.class, endpointId).id());
    if (status == DeliveryStatus.DELIVERING) {
      where.when(
          "id = any(array(select subject_id from due_work where lane = ? and parked_at is null and "
              + LEASED
              + "))",
          endpointId);
    } else if (status != null) {
      where
          .is("status", status)
          .and(
              "not exists (select from due_work where subject_id = delivery.id and "
                  + LEASED
                  + ")");
      if (status != DeliveryStatus.DELIVERED) {
        // Spelled out, so that a prepared plan can use the index of undelivered ones.
        where.and("status <> 'DELIVERED'");
      }
    }
    return page(where, page);
  }

  public Page<DeliveryView> ofEvent(String eventId, PageRequest page) {
    return page(new Where().is("event_id", entities.get(LoggedEvent.class, eventId).id()), page);
  }

  public FullEventView full(String eventId) {
    return new FullEventView(
        events.get(eventId),
        views(entities.list(Delivery.class, new Where().is("event_id", eventId))));
  }

  public Page<AttemptView> attempts(String deliveryId, PageRequest page) {
    // An attempt's id is made of its delivery's and its number, rather than stored.
    return sql.page(
        """
        select * from (
          select 'att_' || substr(delivery_id, 4, 21) || lpad(number::text, 6, '0') as id, * from delivery_attempt) attempts
        where delivery_id = ?
        """,
        "id",
        page,
        DeliveryQueries::attempt,
        entities.get(Delivery.class, deliveryId).id());
  }

  private Page<DeliveryView> page(Where where, PageRequest request) {
    Page<Delivery> page = entities.page(Delivery.class, where, request);
    return Page.of(views(page.data()), page.hasMore());
  }

  private List<DeliveryView> views(List<Delivery> deliveries) {
    List<String> leased =
        sql.texts(
            "select subject_id from due_work where subject_id = any(?) and " + LEASED,
            AccountEntity.ids(deliveries));
    return deliveries.stream()
        .map(
            delivery ->
                delivery.view(
                    entities.referred(WebhookEndpoint.class, delivery.endpointId()).url(),
                    leased.contains(delivery.id())))
        .toList();
  }

  private static AttemptView attempt(ResultSet row) throws SQLException {
    String cause = row.getString("cause");
    return new AttemptView(
        row.getString("id"),
        "delivery_attempt",
        row.getInt("number"),
        Sql.time(row, "started_at"),
        row.getInt("duration_ms"),
        row.getObject("response_status", Integer.class),
        row.getString("response_body"),
        cause == null ? null : Attempt.FailureCause.valueOf(cause),
        row.getString("error"));
  }
}
