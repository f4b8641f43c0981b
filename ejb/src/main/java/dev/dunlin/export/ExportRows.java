package dev.dunlin.export;

import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.Product;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.event.EventView;
import dev.dunlin.event.LoggedEvent;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNote;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.refund.Refund;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.memory.RowBytes;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What each kind of export holds: the API's JSON, with what a reader or an import needs beside it.
 */
@ApplicationScoped
public class ExportRows {
  /** A table, its columns in CSV, and how some of its rows become the export's. */
  record Layout<T extends AccountEntity>(
      Class<T> type, Columns columns, Function<List<T>, Stream<ObjectNode>> rows) {
    /** SQL for a row's size. Each item of a subscription brings its price and its product. */
    String bytes() {
      return RowBytes.of(type).sql()
          + (type == Subscription.class ? " + 30 * octet_length(items)" : "");
    }

    static <T extends AccountEntity> Layout<T> plain(
        Class<T> type, Class<?> view, Function<T, Object> json) {
      return new Layout<>(
          type, new Columns().of(view), all -> all.stream().map(json).map(Json::tree));
    }
  }

  private static final Set<String> OF_CUSTOMER =
      Set.of(
          "name",
          "email",
          "external_id",
          "address",
          "tax_id",
          "tax_exempt",
          "coupon_id",
          "metadata");
  private static final List<String> OF_INVOICE =
      List.of("number", "status", "created_at", "customer_id", "subscription_id", "currency");

  @Inject AccountEntities entities;

  Layout<?> of(ExportKind kind) {
    return switch (kind) {
      case CUSTOMERS -> Layout.plain(Customer.class, CustomerView.class, Customer::view);
      case SUBSCRIPTIONS ->
          new Layout<>(Subscription.class, subscriptionColumns(), this::subscriptions);
      case INVOICES ->
          new Layout<>(
              Invoice.class,
              new Columns().of(InvoiceView.class, "lines"),
              all -> all.stream().map(invoice -> Json.tree(invoice.view())));
      case INVOICE_LINES ->
          new Layout<>(
              Invoice.class, lineColumns(), all -> all.stream().flatMap(ExportRows::lines));
      case CHARGES -> Layout.plain(Charge.class, ChargeView.class, Charge::view);
      case REFUNDS -> Layout.plain(Refund.class, RefundView.class, Refund::view);
      case CREDIT_NOTES -> Layout.plain(CreditNote.class, CreditNoteView.class, CreditNote::view);
      case EVENTS ->
          new Layout<>(
              LoggedEvent.class,
              new Columns().of(EventView.class),
              all -> all.stream().map(LoggedEvent::view).map(ExportRows::event));
    };
  }

  /** Its data is a tree already, and too large to copy. */
  private static ObjectNode event(EventView event) {
    ObjectNode row = Json.tree(event.withoutData()).set("data", event.data());
    return event.previousData() == null ? row : row.set("previous_data", event.previousData());
  }

  /** One plain price has columns of its own. Anything more is JSON, under {@code items}. */
  private static Columns subscriptionColumns() {
    Columns columns =
        new Columns()
            .of(SubscriptionView.class, "items")
            .of(CustomerView.class, "customer_", OF_CUSTOMER::contains);
    for (String path : List.of("price_id", "product_name", "price/unit_amount_atom", "quantity")) {
      columns.with(
          path.replace("price/", ""),
          row -> hasOnePlainPrice(row) ? row.at("/items/0/" + path) : MissingNode.getInstance());
    }
    return columns.with(
        "items", row -> hasOnePlainPrice(row) ? MissingNode.getInstance() : row.path("items"));
  }

  private static boolean hasOnePlainPrice(ObjectNode row) {
    JsonNode price = row.at("/items/0/price");
    return row.path("items").size() == 1
        && price.path("pricing_model").asString().equals("per_unit")
        && price.hasNonNull("unit_amount_atom")
        && !price.hasNonNull("meter_id")
        && !price.path("tax_inclusive").asBoolean(false);
  }

  private Stream<ObjectNode> subscriptions(List<Subscription> subscriptions) {
    List<SubscriptionView> views = subscriptions.stream().map(Subscription::view).toList();
    entities.all(
        Customer.class, views.stream().map(SubscriptionView::customerId).distinct().toList());
    List<Price> prices =
        entities.all(
            Price.class,
            views.stream()
                .flatMap(view -> view.items().stream())
                .map(SubscriptionItem::priceId)
                .distinct()
                .toList());
    entities.all(
        Product.class, prices.stream().map(price -> price.view().productId()).distinct().toList());
    return views.stream()
        .map(
            view -> {
              ObjectNode row = Json.tree(view);
              Json.tree(entities.referred(Customer.class, view.customerId()).view())
                  .retain(OF_CUSTOMER)
                  .forEachEntry((name, value) -> row.set("customer_" + name, value));
              for (JsonNode item : row.path("items")) {
                PriceView price =
                    entities.referred(Price.class, item.path("price_id").asString()).view();
                ((ObjectNode) item)
                    .put(
                        "product_name",
                        entities.referred(Product.class, price.productId()).view().name())
                    .set("price", Json.tree(price));
              }
              return row;
            });
  }

  private static Columns lineColumns() {
    Columns columns =
        new Columns()
            .with("id", row -> row.path("id"))
            .with("invoice_id", row -> row.path("invoice_id"));
    OF_INVOICE.stream()
        .map(ExportRows::besideLine)
        .forEach(name -> columns.with(name, row -> row.path(name)));
    return columns.of(InvoiceLine.class);
  }

  private static Stream<ObjectNode> lines(Invoice invoice) {
    ObjectNode whole = Json.tree(invoice.view());
    return whole
        .path("lines")
        .valueStream()
        .map(
            json -> {
              ObjectNode line = ((ObjectNode) json).put("invoice_id", invoice.id());
              OF_INVOICE.forEach(name -> line.set(besideLine(name), whole.get(name)));
              return line;
            });
  }

  private static String besideLine(String invoiceField) {
    return invoiceField.matches("number|status") ? "invoice_" + invoiceField : invoiceField;
  }
}
