package dev.dunlin.processor.stripe.fake;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The fake's prices and subscriptions, which are there to be imported. Nothing renews them. */
public final class StripePlans {
  private final StripeObjects objects;
  private final Map<String, ObjectNode> previews = new HashMap<>();

  StripePlans(StripeObjects objects) {
    this.objects = objects;
  }

  public String customer(String name, String email) {
    synchronized (objects) {
      return objects
          .add("cus", "customer", Map.of())
          .put("name", name)
          .put("email", email)
          .put("balance", 0)
          .get("id")
          .asString();
    }
  }

  /** The amount is in Stripe's units. */
  public String monthlyPrice(String productName, String currency, long amount) {
    synchronized (objects) {
      ObjectNode price = objects.add("price", "price", Map.of());
      price.set(
          "product", objects.add("prod", "product", Map.of()).put("name", productName).get("id"));
      price
          .put("currency", currency)
          .put("unit_amount", amount)
          .put("billing_scheme", "per_unit")
          .putNull("transform_quantity");
      price
          .putObject("recurring")
          .put("interval", "month")
          .put("interval_count", 1)
          .put("usage_type", "licensed");
      return price.get("id").asString();
    }
  }

  /**
   * An active one, anchored on its period's end. The period is its item's, as in the pinned API
   * version.
   */
  public ObjectNode subscribe(
      String customer, String price, long quantity, Instant start, Instant end) {
    synchronized (objects) {
      ObjectNode subscription = objects.add("sub", "subscription", Map.of());
      subscription
          .put("customer", customer)
          .put("currency", objects.get(price, null).get("currency").asString())
          .put("status", "active")
          .put("collection_method", "charge_automatically");
      subscription
          .put("start_date", start.getEpochSecond())
          .put("billing_cycle_anchor", end.getEpochSecond());
      subscription
          .putNull("trial_end")
          .putNull("pause_collection")
          .put("cancel_at_period_end", false)
          .putArray("discounts");
      ObjectNode item =
          subscription
              .putObject("items")
              .put("object", "list")
              .put("has_more", false)
              .putArray("data")
              .addObject();
      item.put("quantity", quantity).set("price", objects.get(price, null));
      item.put("current_period_start", start.getEpochSecond())
          .put("current_period_end", end.getEpochSecond());
      return subscription;
    }
  }

  /** Returns the subscription's id. */
  public String discount(ObjectNode subscription, String coupon) {
    synchronized (objects) {
      ObjectNode discount = objects.add("di", "discount", Map.of());
      discount.putObject("source").put("type", "coupon").put("coupon", coupon);
      subscription.withArrayProperty("discounts").add(discount.get("id"));
      return subscription.get("id").asString();
    }
  }

  /** Gives a price an amount in a further currency. */
  public void alsoIn(String price, String currency, long amount) {
    synchronized (objects) {
      objects
          .get(price, null)
          .withObjectProperty("currency_options")
          .putObject(currency)
          .put("unit_amount", amount);
    }
  }

  public void taxId(String customer, String value) {
    synchronized (objects) {
      objects
          .get(customer, null)
          .withObjectProperty("tax_ids")
          .put("object", "list")
          .withArrayProperty("data")
          .addObject()
          .put("value", value);
    }
  }

  public void exempt(String customer) {
    synchronized (objects) {
      objects.get(customer, null).put("tax_exempt", "exempt");
    }
  }

  public void tax(ObjectNode subscription, String rateId, int percent, boolean inclusive) {
    synchronized (objects) {
      subscription
          .withArrayProperty("default_tax_rates")
          .addObject()
          .put("id", rateId)
          .put("percentage", percent)
          .put("inclusive", inclusive);
    }
  }

  public void pendingItem(String customer) {
    synchronized (objects) {
      objects.add("ii", "invoiceitem", Map.of()).put("customer", customer);
    }
  }

  public void testClock() {
    synchronized (objects) {
      objects.add("clock", "test_helpers.test_clock", Map.of());
    }
  }

  /** What the preview of its next invoice comes to. Without this, Stripe has none for it. */
  public void wouldBill(ObjectNode subscription, long total) {
    synchronized (objects) {
      ObjectNode invoice = subscription.objectNode().put("object", "invoice").put("total", total);
      previews.put(
          subscription.get("id").asString(), invoice.set("currency", subscription.get("currency")));
    }
  }

  ObjectNode preview(Map<String, String> params) {
    ObjectNode invoice = previews.get(params.get("subscription"));
    if (invoice == null) {
      throw new Answer.Refused(404, "invalid_request_error", "invoice_upcoming_none");
    }
    return invoice;
  }

  ObjectNode customers(Map<String, String> params) {
    ObjectNode page = objects.list("customer", params).deepCopy();
    if (!params.containsValue("data.tax_ids")) {
      page.get("data").forEach(customer -> ((ObjectNode) customer).remove("tax_ids"));
    }
    return page;
  }

  ObjectNode subscriptions(Map<String, String> params) {
    ObjectNode page = objects.list("subscription", params).deepCopy();
    for (JsonNode subscription : page.get("data")) {
      if (params.values().stream().anyMatch(path -> path.startsWith("data.customer"))) {
        ObjectNode customer = objects.get(subscription.get("customer").asString(), null).deepCopy();
        if (!params.containsValue("data.customer.tax_ids")) {
          customer.remove("tax_ids");
        }
        ((ObjectNode) subscription).set("customer", customer);
      }
      if (params.containsValue("data.discounts")) {
        List<ObjectNode> whole =
            subscription
                .get("discounts")
                .valueStream()
                .map(id -> objects.get(id.asString(), null))
                .toList();
        ((ObjectNode) subscription).putArray("discounts").addAll(whole);
      }
    }
    return page;
  }

  ObjectNode price(String id, Map<String, String> params) {
    ObjectNode price = objects.get(id, null).deepCopy();
    if (!params.containsValue("currency_options")) {
      price.remove("currency_options");
    }
    return params.containsValue("product")
        ? price.set("product", objects.get(price.get("product").asString(), null))
        : price;
  }
}
