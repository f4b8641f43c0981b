package dev.dunlin.processor.stripe.fake;

import static dev.dunlin.processor.stripe.fake.StripeObjects.is;

import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.node.ObjectNode;

/**
 * The money side of the fake. A card acts by its name: {@code ok}, {@code pending}, {@code
 * authentication_required}, or a decline code, which may be followed by a space and an advice code.
 */
public final class StripeBook {
  private static final long MINIMUM = 50;
  private static final long MAXIMUM = 99_999_999;
  private static final Set<String> CANCELLABLE =
      Set.of("requires_payment_method", "requires_action", "requires_capture");

  private final StripeObjects objects;
  private String newRefunds = "succeeded";
  private int cardAttempts;

  StripeBook(StripeObjects objects) {
    this.objects = objects;
  }

  /** Each payment that has taken money, in Stripe's units, oldest first. */
  public List<Long> taken() {
    return amounts("payment_intent", "succeeded", "amount_received");
  }

  public List<Long> held() {
    return amounts("payment_intent", "requires_capture", "amount");
  }

  public List<Long> refunded() {
    return amounts("refund", "succeeded", "amount");
  }

  /** How often a bank has been asked for money. */
  public int cardAttempts() {
    synchronized (objects) {
      return cardAttempts;
    }
  }

  /** The bank lets a pending payment through, or the customer passes its challenge. */
  public void approve(String intentId) {
    synchronized (objects) {
      ObjectNode intent = objects.get(intentId, null);
      if (!is(intent, "status", "processing") && !is(intent, "status", "requires_action")) {
        throw new IllegalStateException("Nothing waits for approval: " + intent);
      }
      accept(intent);
    }
  }

  /** A payment that was reported as declined goes through. */
  public void approveAfterAll(String intentId) {
    synchronized (objects) {
      ObjectNode intent = objects.get(intentId, null);
      intent.remove("last_payment_error");
      accept(intent);
    }
  }

  public void reject(String intentId, String declineCode) {
    synchronized (objects) {
      decline(objects.get(intentId, null), declineCode);
    }
  }

  public void startRefundsAs(String status) {
    synchronized (objects) {
      newRefunds = status;
    }
  }

  public void moveRefund(String refundId, String status) {
    synchronized (objects) {
      ObjectNode refund = objects.get(refundId, null).put("status", status);
      boolean hasFailed = status.equals("failed");
      refund.put("failure_reason", hasFailed ? "expired_or_canceled_card" : null);
      objects.emit(hasFailed ? "refund.failed" : "refund.updated", refund);
    }
  }

  public String refundInDashboard(String intentId, long amount) {
    synchronized (objects) {
      return refund(Map.of("payment_intent", intentId, "amount", "" + amount))
          .path("id")
          .asString();
    }
  }

  public String dispute(String intentId) {
    synchronized (objects) {
      ObjectNode intent = objects.get(intentId, null);
      ObjectNode dispute = objects.add("du", "dispute", Map.of());
      dispute.put("payment_intent", intentId).put("reason", "fraudulent");
      dispute.set("amount", intent.get("amount_received")).set("currency", intent.get("currency"));
      objects.emit("charge.dispute.created", dispute.put("status", "needs_response"));
      return dispute.path("id").asString();
    }
  }

  public void closeDispute(String disputeId, String status) {
    synchronized (objects) {
      objects.emit("charge.dispute.closed", objects.get(disputeId, null).put("status", status));
    }
  }

  ObjectNode createIntent(Map<String, String> params) {
    long amount = Long.parseLong(params.get("amount"));
    if (amount < MINIMUM || amount > MAXIMUM) {
      throw Answer.invalid(amount < MINIMUM ? "amount_too_small" : "amount_too_large", "amount");
    }
    if (!params.get("currency").matches("usd|eur|jpy|kwd|isk|ugx|mga")) {
      throw Answer.invalid(null, "currency");
    }
    String customer = params.get("customer");
    if (objects.get(customer, "customer").has("deleted")) {
      throw Answer.invalid("resource_missing", "customer");
    }
    boolean confirms = "true".equals(params.get("confirm"));
    if (confirms
        && !is(objects.get(params.get("payment_method"), "payment_method"), "customer", customer)) {
      throw Answer.invalid(null, null);
    }
    ObjectNode intent = objects.add("pi", "payment_intent", params);
    intent.put("amount", amount).put("amount_received", 0).put("customer", customer);
    intent.put("currency", params.get("currency")).put("status", "requires_payment_method");
    intent.put("capture_method", params.get("capture_method"));
    objects.emit("payment_intent.created", intent);
    return confirms ? confirm(intent, params) : intent;
  }

  ObjectNode confirm(ObjectNode intent, Map<String, String> params) {
    requireStatus(intent, Set.of("requires_payment_method"));
    cardAttempts++;
    String acts =
        objects.get(params.get("payment_method"), "payment_method").get("acts").asString();
    intent.remove("last_payment_error");
    if (acts.equals("ok")) {
      return accept(intent);
    }
    if (acts.equals("pending")) {
      return become(intent, "processing", "processing");
    }
    if (acts.equals("authentication_required") && !"true".equals(params.get("off_session"))) {
      ObjectNode redirect = intent.putObject("next_action").putObject("redirect_to_url");
      redirect.put("url", "https://bank.example.com/" + intent.get("id").asString() + "_secret");
      return become(intent, "requires_action", "requires_action");
    }
    Answer.Refused declined = decline(intent, acts);
    declined.error.set("payment_intent", intent.deepCopy());
    throw declined;
  }

  ObjectNode capture(ObjectNode intent, Map<String, String> params) {
    requireStatus(intent, Set.of("requires_capture"));
    long amount = Long.parseLong(params.get("amount_to_capture"));
    if (amount > intent.get("amount").asLong()) {
      throw Answer.invalid("amount_too_large", "amount_to_capture");
    }
    return become(intent.put("amount_received", amount), "succeeded", "succeeded");
  }

  ObjectNode cancel(ObjectNode intent) {
    requireStatus(intent, CANCELLABLE);
    return become(intent, "canceled", "canceled");
  }

  ObjectNode refund(Map<String, String> params) {
    String intentId = params.get("payment_intent");
    ObjectNode intent = objects.get(intentId, "payment_intent");
    long left =
        intent.get("amount_received").asLong()
            - objects.all("refund").stream()
                .filter(refund -> is(refund, "payment_intent", intentId))
                .filter(refund -> !refund.get("status").asString().matches("failed|canceled"))
                .mapToLong(refund -> refund.get("amount").asLong())
                .sum();
    long amount = Long.parseLong(params.get("amount"));
    if (amount > left) {
      throw Answer.invalid(left == 0 ? "charge_already_refunded" : "amount_too_large", "amount");
    }
    ObjectNode refund = objects.add("re", "refund", params);
    refund.put("payment_intent", intentId).put("amount", amount).put("status", newRefunds);
    objects.emit("refund.created", refund);
    ObjectNode charge = Answer.JSON.createObjectNode().put("id", "ch_of_" + intentId);
    charge.put("object", "charge").put("payment_intent", intentId);
    objects.emit("charge.refunded", charge.set("metadata", intent.get("metadata")));
    return refund;
  }

  ObjectNode cancelRefund(ObjectNode refund) {
    if (!is(refund, "status", "requires_action")) {
      throw Answer.invalid(null, null);
    }
    moveRefund(refund.get("id").asString(), "canceled");
    return refund;
  }

  private ObjectNode accept(ObjectNode intent) {
    intent.remove("next_action");
    return is(intent, "capture_method", "manual")
        ? become(intent, "requires_capture", "amount_capturable_updated")
        : become(intent.set("amount_received", intent.get("amount")), "succeeded", "succeeded");
  }

  private Answer.Refused decline(ObjectNode intent, String acts) {
    String[] codes = acts.split(" ", 2);
    boolean hasOwnCode = codes[0].matches("authentication_required|expired_card|incorrect_number");
    Answer.Refused declined =
        new Answer.Refused(402, "card_error", hasOwnCode ? codes[0] : "card_declined")
            .with("decline_code", codes[0])
            .with("advice_code", codes.length > 1 ? codes[1] : "try_again_later");
    intent.set("last_payment_error", declined.error.deepCopy()).remove("next_action");
    become(intent, "requires_payment_method", "payment_failed");
    return declined;
  }

  private ObjectNode become(ObjectNode intent, String status, String event) {
    objects.emit("payment_intent." + event, intent.put("status", status));
    return intent;
  }

  private static void requireStatus(ObjectNode intent, Set<String> allowed) {
    if (!allowed.contains(intent.get("status").asString())) {
      throw Answer.invalid("payment_intent_unexpected_state", null);
    }
  }

  private List<Long> amounts(String kind, String status, String field) {
    synchronized (objects) {
      return objects.all(kind).stream()
          .filter(object -> is(object, "status", status))
          .map(object -> object.get(field).asLong())
          .toList();
    }
  }
}
