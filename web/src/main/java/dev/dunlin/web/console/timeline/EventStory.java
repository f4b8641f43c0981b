package dev.dunlin.web.console.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Says in a line what an event did, such as "Basic to Pro: -$22.50 unused, +$50.00 remaining".
 *
 * @param before the same as {@code after} for a new object
 */
record EventStory(
    String type, JsonNode before, JsonNode after, ChangeBilling billed, FieldWords words) {
  /** Bookkeeping that follows from a change, and says nothing of it. */
  private static final Set<String> UNTOLD =
      Set.of(
          "updated_at",
          "latest_invoice_id",
          "latest_charge_id",
          "payment_intent_id",
          "charge_nonce",
          "failure_count",
          "billing_cycle_anchor",
          "billing_interval",
          "billing_interval_count",
          "current_period_start",
          "cancel_at_period_end",
          "subtotal_amount_atom",
          "credited_due_amount_atom",
          "allocations");

  private static final int LONGEST_VALUE = 80;

  /** Empty if the event's name says all. */
  String text() {
    return parts().stream()
        .filter(part -> !part.isEmpty() && !part.equals(FieldWords.NONE))
        .collect(Collectors.joining(" · "));
  }

  private List<String> parts() {
    return switch (type) {
      case "subscription.created", "subscription.activated", "subscription.resumed" ->
          List.of(now("items"), type.endsWith("created") ? told("trial until ", "trial_end") : "");
      case "subscription.renewed" -> List.of(now("items"), told("paid through ", "paid_through"));
      case "subscription.plan_changed" -> List.of(planChange());
      case "subscription.plan_change_scheduled" -> List.of(told("To ", "pending_change"));
      case "subscription.trial_will_end" -> List.of(told("On ", "trial_end"));
      case "subscription.trial_blocked" -> List.of(now("trial_blocked_reason"));
      case "subscription.paused" -> List.of(told("Until ", "resumption_date"));
      case "subscription.cancelled" ->
          List.of(now("items"), now("cancellation_reason"), now("cancellation_details"));
      case "subscription.payment_failed", "subscription.past_due" ->
          List.of(now("items"), told("paid through ", "paid_through"));
      case "invoice.upcoming" -> List.of(now("total_amount_atom"), told("on ", "period_start"));
      case "invoice.payment_failed", "invoice.payment_action_required", "invoice.overdue" ->
          List.of(now("due_amount_atom") + " due", now("last_failure_code"));
      case "invoice.voided", "invoice.marked_uncollectible" ->
          List.of(words.value(before, "due_amount_atom"));
      case "invoice.refunded", "payment.refunded" -> List.of(grown("refunded_amount_atom"));
      case "payment.succeeded", "payment.captured" ->
          List.of(now("captured_amount_atom"), now("payment_method_id"));
      case "payment_intent.succeeded" -> List.of(now("amount_received_atom"));
      case "subscription.cap_updated" -> List.of();
      default -> type.endsWith(".updated") ? changes() : summary();
    };
  }

  private List<String> summary() {
    return Stream.of(
            "label",
            "coupon_id",
            "amount_atom",
            "amount_discounted_atom",
            "total_amount_atom",
            "payment_method_id",
            "failure_code")
        .map(this::now)
        .toList();
  }

  private List<String> changes() {
    List<String> parts = new ArrayList<>();
    boolean changesPlan = !before.path("items").equals(after.path("items"));
    if (changesPlan) {
      parts.add(planChange());
    } else {
      parts.add(amounts());
    }
    words.changes(before, after).stream()
        .filter(change -> !UNTOLD.contains(change.field()) && !change.field().equals("items"))
        .filter(change -> !changesPlan || !change.field().equals("pending_change"))
        .map(this::sentence)
        .forEach(parts::add);
    return parts;
  }

  private String sentence(FieldWords.Change change) {
    String old = brief(change.before());
    String now = brief(change.after());
    boolean isCleared = now.equals(FieldWords.NONE);
    return switch (change.field()) {
      case "cancel_at" -> isCleared ? "Cancellation called off" : "Cancels on " + now;
      case "pause_at_period_end" ->
          after.path(change.field()).asBoolean()
              ? "Pauses at the period's end"
              : "Pause called off";
      case "pending_change" -> isCleared ? "Change to " + old + " called off" : "Change to " + now;
      case "credited_amount_atom" -> grown(change.field()) + " credited";
      case "dunning" -> dunning();
      case "current_period_end" ->
          before.path("current_period_start").equals(after.path("current_period_start"))
              ? "Billing date from " + old + " to " + now
              : "New period until " + now;
      default -> {
        if (old.equals(now)) {
          yield change.label() + " changed";
        }
        if (isCleared) {
          yield change.label() + " removed (was " + old + ")";
        }
        yield change.label() + (old.equals(FieldWords.NONE) ? ": " : " from " + old + " to ") + now;
      }
    };
  }

  private String dunning() {
    String old = words.value(before.path("dunning"), "status");
    String now = words.value(after.path("dunning"), "status");
    if (now.equals(FieldWords.NONE)) {
      return "Dunning ended";
    }
    return old.equals(now) ? "Retries changed" : "Dunning: " + now;
  }

  private String planChange() {
    List<JsonNode> gone = without(before, after);
    List<JsonNode> come = without(after, before);
    String change;
    if (gone.isEmpty()) {
      change = come.isEmpty() ? now("items") : "Added " + items(come);
    } else {
      change = come.isEmpty() ? "Removed " + items(gone) : items(gone) + " to " + items(come);
    }
    String amounts = amounts();
    return amounts.isEmpty() ? change : change + ": " + amounts;
  }

  private String amounts() {
    if (!billed.voided().isEmpty()) {
      return "not paid, so "
          + billed.voided().stream()
              .map(
                  invoice ->
                      invoice.path("number").asString("")
                          + " for "
                          + words.value(invoice, "total_amount_atom"))
              .collect(Collectors.joining(" and "))
          + (billed.voided().size() == 1 ? " is voided" : " are voided");
    }
    List<JsonNode> credits = billed.lines().stream().filter(EventStory::isCredit).toList();
    List<JsonNode> adjustments = billed.lines().stream().filter(EventStory::isAdjustment).toList();
    List<JsonNode> charges =
        billed.lines().stream()
            .filter(
                line -> !isCredit(line) && !isAdjustment(line) && FieldWords.sum(List.of(line)) > 0)
            .toList();
    boolean isNewPeriod =
        !before.path("current_period_start").equals(after.path("current_period_start"));
    List<String> parts = new ArrayList<>();
    if (!credits.isEmpty()) {
      parts.add(FieldWords.money(after, FieldWords.sum(credits)) + " unused");
    }
    if (FieldWords.sum(adjustments) > 0) {
      parts.add("+" + FieldWords.money(after, FieldWords.sum(adjustments)) + " refunded already");
    }
    if (!charges.isEmpty()) {
      parts.add(
          "+"
              + FieldWords.money(after, FieldWords.sum(charges))
              + (isNewPeriod ? " for the new period" : " remaining"));
      // A credit is what was billed, after its discount, so the two would seem to add up wrongly.
      if (after.hasNonNull("coupon_id") || charges.stream().anyMatch(EventStory::isDiscounted)) {
        parts.add("before any discount");
      }
    }
    return String.join(", ", parts);
  }

  static boolean isCredit(JsonNode line) {
    return line.path("proration_details").hasNonNull("credited_line_id");
  }

  /** A part of a proration that is for no time. */
  static boolean isAdjustment(JsonNode line) {
    return !isCredit(line) && line.at("/proration_details/seconds").asLong(-1) == 0;
  }

  /** An item names its coupon, whoever that is attached to, and an invoice's line the amount. */
  private static boolean isDiscounted(JsonNode line) {
    return line.hasNonNull("coupon_id") || line.path("discount_amount_atom").asLong(0) > 0;
  }

  /** A plan change may give an item a new id and leave it as it was. */
  private static List<JsonNode> without(JsonNode one, JsonNode other) {
    return one.path("items")
        .valueStream()
        .filter(
            item ->
                other
                    .path("items")
                    .valueStream()
                    .noneMatch(
                        same ->
                            same.path("price_id").equals(item.path("price_id"))
                                && same.path("quantity").equals(item.path("quantity"))))
        .toList();
  }

  private String items(List<JsonNode> items) {
    return items.stream().map(words::item).collect(Collectors.joining(" + "));
  }

  private String now(String field) {
    return words.value(after, field);
  }

  private String told(String lead, String field) {
    return after.hasNonNull(field) ? lead + now(field) : "";
  }

  private String grown(String field) {
    return FieldWords.money(after, after.path(field).asLong(0) - before.path(field).asLong(0));
  }

  private static String brief(String value) {
    return value.codePointCount(0, value.length()) <= LONGEST_VALUE
        ? value
        : value.substring(0, value.offsetByCodePoints(0, LONGEST_VALUE)) + "…";
  }
}
