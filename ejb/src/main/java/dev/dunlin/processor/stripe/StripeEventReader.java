package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Dispute;
import com.stripe.model.PaymentIntent;
import com.stripe.model.Refund;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.JsonBody;
import dev.dunlin.processor.ProcessorEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Reads Stripe's events. An event keeps the API version it was made with and may be stale, so only
 * ids and metadata are read from it, and all else is fetched.
 */
final class StripeEventReader {
  /** The events that matter. Stripe's list can be asked for 20 types at most. */
  static final List<String> TYPES =
      List.of(
          "payment_intent.succeeded",
          "payment_intent.payment_failed",
          "payment_intent.processing",
          "payment_intent.requires_action",
          "payment_intent.amount_capturable_updated",
          "payment_intent.canceled",
          "refund.created",
          "refund.updated",
          "refund.failed",
          "charge.refunded",
          "charge.refund.updated",
          "charge.dispute.created",
          "charge.dispute.updated",
          "charge.dispute.closed",
          "checkout.session.completed");

  /** A payment at Stripe that Dunlin made. */
  private record Own(String key, CurrencyCode currency, PaymentIntent intent) {}

  private final StripeApi api;
  private final String processorId;

  StripeEventReader(StripeApi api, String processorId) {
    this.api = api;
    this.processorId = processorId;
  }

  List<ProcessorEvent> of(byte[] body) {
    JsonNode event;
    try {
      event = JsonBody.parse(body).fields();
    } catch (Refusal unreadable) {
      return List.of();
    }
    String type = event.path("type").stringValue("");
    JsonNode object = event.path("data").path("object");
    if (type == null || !TYPES.contains(type)) {
      return List.of();
    }
    return id(object, "id").stream().flatMap(id -> eventsOf(type, id, object)).toList();
  }

  private Stream<ProcessorEvent> eventsOf(String type, String id, JsonNode object) {
    JsonNode metadata = object.path("metadata");
    if (type.startsWith("payment_intent.")) {
      return id(metadata, StripeCharge.KEY)
          .<ProcessorEvent>map(ProcessorEvent.ChargeChanged::new)
          .stream();
    }
    if (type.startsWith("charge.dispute.")) {
      return api
          .find((v1, options) -> v1.disputes().retrieve(id, options))
          .flatMap(this::disputed)
          .stream();
    }
    if (type.equals("checkout.session.completed")) {
      return id(metadata, StripeVault.PROCESSOR)
          .filter(processorId::equals)
          .flatMap(ours -> new StripeVault(api).savedOn(id))
          .stream();
    }
    Optional<String> refundKey = id(metadata, StripeRefund.KEY);
    if (refundKey.isPresent()) {
      return Stream.of(new ProcessorEvent.RefundChanged(refundKey.get()));
    }
    // Refunds and charges both name their intent.
    return id(object, "payment_intent").flatMap(this::own).stream()
        .flatMap(this::refundedElsewhere);
  }

  /** Releasing a hold can show as a refund too, but only of an intent that has not succeeded. */
  private Stream<ProcessorEvent> refundedElsewhere(Own own) {
    if (!"succeeded".equals(own.intent().getStatus())) {
      return Stream.empty();
    }
    return StripeRefund.ofIntent(api, own.intent().getId())
        .filter(refund -> StripeApi.tag(refund.getMetadata(), StripeRefund.KEY) == null)
        .filter(refund -> "succeeded".equals(refund.getStatus()))
        .sorted(Comparator.comparing(Refund::getCreated))
        .map(
            refund ->
                new ProcessorEvent.RefundedElsewhere(
                    own.key(),
                    refund.getId(),
                    StripeAmounts.toAtoms(refund.getAmount(), own.currency())));
  }

  private Optional<ProcessorEvent> disputed(Dispute dispute) {
    ProcessorEvent.DisputeStatus status =
        switch (requireNonNullElse(dispute.getStatus(), "")) {
          case "won", "warning_closed", "prevented" -> ProcessorEvent.DisputeStatus.WON;
          case "lost" -> ProcessorEvent.DisputeStatus.LOST;
          default -> ProcessorEvent.DisputeStatus.OPEN;
        };
    return Optional.ofNullable(dispute.getPaymentIntent())
        .flatMap(this::own)
        .map(
            own ->
                new ProcessorEvent.Disputed(
                    own.key(),
                    dispute.getId(),
                    own.currency().code().equalsIgnoreCase(dispute.getCurrency())
                        ? Long.valueOf(StripeAmounts.toAtoms(dispute.getAmount(), own.currency()))
                        : null,
                    StripeFailure.word(dispute.getReason(), "general"),
                    status));
  }

  private Optional<Own> own(String intentId) {
    return api.find((v1, options) -> v1.paymentIntents().retrieve(intentId, options))
        .flatMap(
            intent ->
                Optional.ofNullable(StripeApi.tag(intent.getMetadata(), StripeCharge.KEY))
                    .map(key -> new Own(key, new CurrencyCode(intent.getCurrency()), intent)));
  }

  private static Optional<String> id(JsonNode object, String field) {
    return object.path(field).stringValueOpt().filter(text -> text.matches("\\w{1,255}"));
  }
}
