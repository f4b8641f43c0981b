package dev.dunlin.web.console.catalog;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.Product;
import dev.dunlin.catalog.ProductView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Json;
import dev.dunlin.usage.MeterService;
import dev.dunlin.usage.MeterView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.PriceWords;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The meters that usage is reported to. */
@ApplicationScoped
public class MeterPages implements ConsolePages {
  private static final Map<String, String> AGGREGATIONS =
      Form.options(
          "sum",
          "The sum of the quantities",
          "count",
          "The number of events",
          "max",
          "The largest quantity",
          "last",
          "The latest quantity");

  @Inject MeterService meters;
  @Inject AccountEntities entities;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("meters", this::list);
    routes.page("meters/{id}", this::show).shows("mtr");
    routes.action(
        "meters/new",
        visit ->
            Form.titled("Add a meter")
                .text("name", "Name")
                .required()
                .radios("aggregation", "A period is billed for", AGGREGATIONS)
                .submit(
                    "Add meter",
                    input ->
                        ActionResult.to(
                            "meters/" + meters.create(input.as(MeterService.NewMeter.class)).id(),
                            "The meter is added.")));
    routes.action(
        "meters/{id}/edit",
        visit ->
            BillingBlocks.saving(
                Form.titled("Edit a meter")
                    .from(meters.get(visit.id()))
                    .text("name", "Name")
                    .required(),
                "meters/" + visit.id(),
                input -> meters.update(visit.id(), input.patch(MeterService.MeterDetails.class))));
  }

  private Screen list(Visit visit) {
    return ProductPages.withTabs("Meters")
        .primary("Add meter", "meters/new")
        .add(
            Listing.of(meters.list(visit.paging()))
                .link(row -> "meters/" + row.id())
                .column("Name", MeterView::name)
                .column("Bills for", MeterPages::aggregation)
                .column("Created", row -> Ui.date(row.createdAt()))
                .empty(
                    "No meters",
                    "A meter counts what customers use, so that a price can bill for it afterwards.",
                    Ui.button("Add meter", "meters/new")));
  }

  private Screen show(Visit visit) {
    MeterView meter = meters.get(visit.id());
    List<PriceView> prices =
        entities.list(Price.class, new Where().is("meter_id", meter.id())).stream()
            .map(Price::view)
            .toList();
    Map<String, ProductView> products =
        entities
            .all(Product.class, prices.stream().map(PriceView::productId).distinct().toList())
            .stream()
            .collect(Collectors.toMap(Product::id, Product::view));
    Function<PriceView, ProductView> productOf =
        price -> requireNonNull(products.get(price.productId()));
    Screen screen =
        Screen.titled(meter.name())
            .under("Meters", "meters")
            .subtitle("Your servers report usage to it with POST /v1/usage-events.")
            .button("Edit", "meters/" + meter.id() + "/edit")
            .add(
                "Prices",
                Listing.of(prices)
                    .link(row -> "prices/" + row.id())
                    .column("Price", PriceWords::cost)
                    .column(
                        "Product", row -> Ui.named(productOf.apply(row).name(), row.productId()))
                    .column("Status", row -> ProductPages.status(row, productOf.apply(row)))
                    .empty(
                        "No price uses it",
                        "Open a product, add a price and choose this meter.",
                        Ui.button("Go to products", "products")));
    return BillingBlocks.details(
        screen,
        Facts.of("Bills for", aggregation(meter)),
        meter.id(),
        meter.createdAt(),
        meter.metadata());
  }

  private static @Nullable String aggregation(MeterView meter) {
    return AGGREGATIONS.get(Json.name(meter.aggregation()));
  }
}
