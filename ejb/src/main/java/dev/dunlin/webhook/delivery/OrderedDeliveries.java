package dev.dunlin.webhook.delivery;

import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/**
 * The order of an ordered endpoint's deliveries: a sequence for each aggregate (the table
 * delivery_line), of which only the first is due. Sequences change under a lock that is held to the
 * commit, so their order is the commit order, whatever the nodes' clocks say.
 */
@ApplicationScoped
public class OrderedDeliveries {
  /** A delivery and the aggregate whose sequence it joins. */
  record Place(String deliveryId, String aggregateId) {}

  private static final String JOIN =
      """
      insert into delivery_line (endpoint_id, delivery_id, aggregate_id)
      select ?, id, aggregate_id from unnest(?::text[], ?::text[]) with ordinality as t (id, aggregate_id, n)
      order by n on conflict do nothing
      """;

  private static final String RELEASE =
      """
      update delivery_line set released = true
      where delivery_id = any(array(
          select (select delivery_id from delivery_line where endpoint_id = ? and aggregate_id = line
                  order by position limit 1)
          from unnest(?::text[]) line))
        and (not released or delivery_id = any(?))
      returning delivery_id
      """;

  @Inject Sql sql;
  @Inject DueWork dueWork;

  /** Take it before any of the endpoint's deliveries or queue rows. */
  void lock(String endpointId) {
    sql.texts("select pg_advisory_xact_lock(hashtextextended(?, 0))::text", endpointId);
  }

  /** One that is waiting already keeps its place, and is due now if that is the first. */
  void join(String endpointId, List<Place> places) {
    List<String> ids = places.stream().map(Place::deliveryId).toList();
    sql.update(JOIN, endpointId, ids, Sql.column(places, Place::aggregateId));
    release(endpointId, places.stream().map(Place::aggregateId).toList(), ids);
  }

  /** For deliveries that have arrived or been given up. Those behind them go next. */
  void leave(String endpointId, List<String> deliveryIds) {
    if (!deliveryIds.isEmpty()) {
      release(
          endpointId,
          sql.texts(
              "delete from delivery_line where delivery_id = any(?) returning aggregate_id",
              deliveryIds),
          List.of());
    }
  }

  private void release(String endpointId, List<String> aggregateIds, List<String> evenIfReleased) {
    Instant now = WallClock.now();
    for (String id : sql.texts(RELEASE, endpointId, Set.copyOf(aggregateIds), evenIfReleased)) {
      dueWork.setInLane(DeliveryQueue.DELIVER, endpointId, id, now);
    }
  }
}
