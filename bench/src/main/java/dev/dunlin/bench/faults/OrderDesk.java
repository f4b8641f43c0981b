package dev.dunlin.bench.faults;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;

/** Turns one shop's orders into requests, and keeps a record of them that outlives a restore. */
final class OrderDesk {
  /** Brings the shop's clock to where it rested in a month. */
  interface Clock {
    void reach(int month) throws InterruptedException;
  }

  private final RetryingClient client;
  private final String apiKey;
  private final long priceAtom;

  /** An order's place is its request's idempotency key. */
  private final List<Order> orders = new CopyOnWriteArrayList<>();

  /** The places of the refunds that were answered as pending, by their ids. */
  private final Map<String, Integer> pendingRefunds = new ConcurrentHashMap<>();

  private volatile int ordersDone;
  private int ordersInBackup;

  OrderDesk(RetryingClient client, String apiKey, long priceAtom) {
    this.client = client;
    this.apiKey = apiKey;
    this.priceAtom = priceAtom;
  }

  List<Order> orders() {
    return orders;
  }

  boolean hasPaidAll(Subscriber subscriber) throws InterruptedException {
    return invoices(subscriber).stream()
        .allMatch(invoice -> invoice.required("status").asString().equals("paid"));
  }

  void carryOut(Order order) throws InterruptedException {
    orders.add(order);
    send(orders.size() - 1);
    ordersDone = orders.size();
  }

  /** What is done by now is in the backup. Of later orders, the business cannot tell. */
  void noteBackup() {
    ordersInBackup = ordersDone;
  }

  /** Each at the time when it was first asked for. One that the backup has gets its old answer. */
  void repeatCancellations(Clock clock) throws InterruptedException {
    for (int place = ordersInBackup; place < orders.size(); place++) {
      if (orders.get(place) instanceof Order.Cancellation cancellation) {
        clock.reach(cancellation.month());
        send(place);
      }
    }
  }

  /**
   * Dunlin holds a new refund that looks like one that it has recovered. This desk never asks for a
   * recovered one again, so it releases any of its own. Returns whether it was one.
   */
  boolean releaseIfOwn(String refundId) throws InterruptedException {
    if (!pendingRefunds.containsKey(refundId)) {
      return false;
    }
    client.post(apiKey, "/v1/payments/refunds/" + refundId + "/release", Map.of());
    return true;
  }

  /**
   * Recovery enters the refunds that reached the gateway. One that was answered as pending may not
   * have, and is asked for again if its invoice shows too few.
   */
  void repeatUnsentRefunds() throws InterruptedException {
    for (int place = ordersInBackup; place < orders.size(); place++) {
      if (pendingRefunds.containsValue(place)
          && orders.get(place) instanceof Order.Refund refund
          && refundsShown(refund) < Collections.frequency(orders, refund)) {
        send(place);
      }
    }
  }

  private void send(int place) throws InterruptedException {
    Order order = orders.get(place);
    String key = "order-" + place;
    String subscription = "/v1/subscriptions/" + order.subscriber().subscriptionId();
    if (order instanceof Order.Refund refund) {
      Map<String, Object> body = new TreeMap<>(Map.of("invoice_id", invoiceOf(refund)));
      if (refund.amountAtom() < priceAtom) {
        body.put("amount_atom", refund.amountAtom());
      }
      JsonNode answer = client.postOnce(apiKey, key, "/v1/payments/refunds", body);
      if (answer.required("status").asString().equals("pending")) {
        pendingRefunds.put(answer.required("id").asString(), place);
      }
    } else if (order instanceof Order.Cancellation planned && !planned.isImmediate()) {
      client.postOnce(
          apiKey,
          key,
          subscription + "/schedule-cancellation",
          Map.of("refund_option", "prorated", "cancel_at", planned.at().toString()));
    } else {
      client.postOnce(apiKey, key, subscription + "/cancel", Map.of("refund_option", "prorated"));
    }
  }

  private long refundsShown(Order.Refund order) throws InterruptedException {
    return list("/v1/payments/refunds?invoice_id=" + invoiceOf(order)).stream()
        .filter(refund -> refund.required("reason").asString().equals("manual"))
        .count();
  }

  /** Asked each time, because an invoice that is made again after a restore has a new id. */
  private String invoiceOf(Order.Refund order) throws InterruptedException {
    String start = Shop.startOf(order.period()).toString();
    return invoices(order.subscriber()).stream()
        .filter(invoice -> invoice.required("period_start").asString().equals(start))
        .findFirst()
        .orElseThrow()
        .required("id")
        .asString();
  }

  private List<JsonNode> invoices(Subscriber subscriber) throws InterruptedException {
    return list("/v1/invoices?subscription_id=" + subscriber.subscriptionId());
  }

  /** The newest page. */
  private List<JsonNode> list(String path) throws InterruptedException {
    return client.get(apiKey, path + "&limit=100").required("data").valueStream().toList();
  }
}
