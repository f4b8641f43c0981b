package dev.dunlin.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.ProductView;
import dev.dunlin.checkout.CheckoutSessionView;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.discount.DiscountView;
import dev.dunlin.discount.RedemptionView;
import dev.dunlin.discount.coupon.CouponView;
import dev.dunlin.discount.coupon.PromotionCodeView;
import dev.dunlin.event.EventNames;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventView;
import dev.dunlin.event.TrialEventSynonyms;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.item.InvoiceItemView;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.dispute.DisputeView;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.tax.TaxRateView;
import dev.dunlin.webhook.endpoint.EndpointView;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Describes each event type with a sample. The values come from {@code events.json}, but are read
 * into the real view and written out again, so a sample has exactly the fields that events have.
 */
public final class EventCatalogue {
  /** An event type. Its id is its name. */
  public record EventTypeView(
      String id,
      String object,
      String type,
      String description,
      List<String> synonyms,
      EventView sample) {}

  static final Map<String, Class<?>> VIEWS =
      Map.ofEntries(
          Map.entry("customer", CustomerView.class),
          Map.entry("payment_method", PaymentMethodView.class),
          Map.entry("product", ProductView.class),
          Map.entry("price", PriceView.class),
          Map.entry("allowance", MandateView.class),
          Map.entry("payment", ChargeView.class),
          Map.entry("payment_intent", PaymentIntentView.class),
          Map.entry("dispute", DisputeView.class),
          Map.entry("refund", RefundView.class),
          Map.entry("coupon", CouponView.class),
          Map.entry("coupon.redeemed", RedemptionView.class),
          Map.entry("promotion_code", PromotionCodeView.class),
          Map.entry("customer.discount", DiscountView.class),
          Map.entry("tax_rate", TaxRateView.class),
          Map.entry("credit_note", CreditNoteView.class),
          Map.entry("invoice_item", InvoiceItemView.class),
          Map.entry("invoice", InvoiceView.class),
          Map.entry("invoice.upcoming", InvoicePreview.class),
          Map.entry("checkout.session", CheckoutSessionView.class),
          Map.entry("subscription", SubscriptionView.class),
          Map.entry("webhook_endpoint", EndpointView.class));

  private static final Instant WHEN = Instant.parse("2027-02-01T00:00:00Z");
  private static final ObjectNode VALUES = load();

  private EventCatalogue() {}

  /** All in one page, unless a limit is given. */
  public static Page<EventTypeView> list(@Nullable Integer limit, @Nullable String startingAfter) {
    List<EventType> types = List.of(EventType.values());
    int from =
        startingAfter == null ? 0 : types.indexOf(named(startingAfter, "starting_after")) + 1;
    int size = limit == null ? types.size() : new PageRequest(limit, null, null).limit();
    int to = Math.min(types.size(), from + size);
    return Page.of(types.subList(from, to), to < types.size()).map(EventCatalogue::describe);
  }

  public static EventView sample(String type, String param) {
    return describe(named(type, param)).sample();
  }

  /** The key of a type's view and of its usual values. */
  static String subject(EventType type) {
    String name = type.wireName();
    return VIEWS.containsKey(name) ? name : name.substring(0, name.lastIndexOf('.'));
  }

  /** The subject's usual values, with those that the type gives for {@code now} or {@code was}. */
  static ObjectNode values(EventType type, String... changes) {
    ObjectNode values = VALUES.required("objects").required(subject(type)).deepCopy().asObject();
    for (String change : changes) {
      entry(type).path(change).forEachEntry(values::set);
    }
    return values;
  }

  static EventTypeView describe(EventType type) {
    String name = type.wireName();
    ObjectNode data = written(type, values(type, "now"));
    ObjectNode before = entry(type).has("was") ? written(type, values(type, "now", "was")) : null;
    JsonNode aggregate =
        data.has("id") ? data : VALUES.required("objects").required("subscription");
    List<String> synonyms =
        Stream.concat(type.synonyms().stream(), TrialEventSynonyms.of(name).stream()).toList();
    return new EventTypeView(
        name,
        "event_type",
        name,
        entry(type).path("about").asString(name.replaceAll("[._]", " ")),
        synonyms,
        new EventView(
            "evt_01kf3b8m2xq7w4n9c5tjv6hzr0d",
            "event",
            WHEN,
            false,
            name,
            aggregate.required("object").asString(),
            aggregate.required("id").asString(),
            data,
            before,
            Json.object(null),
            null,
            1,
            WHEN,
            CallContext.ActorType.SYSTEM,
            null));
  }

  private static JsonNode entry(EventType type) {
    return VALUES.required("types").path(type.wireName());
  }

  private static ObjectNode written(EventType type, ObjectNode values) {
    return Json.tree(Json.read(values.toString(), requireNonNull(VIEWS.get(subject(type)))));
  }

  private static EventType named(String name, String param) {
    return EventNames.builtIn(name)
        .orElseThrow(() -> Refusal.invalid(param, "must be one of /v1/event-types"));
  }

  private static ObjectNode load() {
    try (InputStream json =
        requireNonNull(EventCatalogue.class.getResourceAsStream("events.json"))) {
      return Json.object(new String(json.readAllBytes(), UTF_8));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
