package dev.dunlin.web.console.catalog;

import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.ProductDetails;
import dev.dunlin.catalog.ProductService;
import dev.dunlin.catalog.ProductView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.Where;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.PriceWords;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Products, each with its prices. */
@ApplicationScoped
public class ProductPages implements ConsolePages {
  private static final int PRICES_IN_A_ROW = 3;

  @Inject ProductService products;
  @Inject PriceService prices;
  @Inject AccountEntities entities;
  @Inject Timelines timelines;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("products", this::list);
    routes.page("products/{id}", this::show).shows("prod");
    routes.action(
        "products/new",
        visit ->
            fields(Form.titled("Add a product"))
                .submit(
                    "Add product",
                    input ->
                        ActionResult.to(
                            "products/" + products.create(input.as(ProductDetails.class)).id(),
                            "The product is added. Give it a price.")));
    routes.action(
        "products/{id}/edit",
        visit ->
            BillingBlocks.saving(
                fields(Form.titled("Edit a product").from(products.get(visit.id()))),
                "products/" + visit.id(),
                input -> products.update(visit.id(), input.patch(ProductDetails.class))));
    routes.action(
        "products/{id}/archive",
        visit ->
            BillingBlocks.confirmation(
                    "Archive a product",
                    "Its prices are no longer for sale. Subscriptions that have them go on.",
                    "Archive product",
                    () -> products.archive(visit.id()),
                    ActionResult.to("products/" + visit.id(), "The product is archived."))
                .danger());
    routes.action(
        "products/{id}/restore",
        visit ->
            Form.titled("Restore a product")
                .note("Its prices are for sale again, except those that were archived themselves.")
                .fixed("active", true)
                .submit(
                    "Restore product",
                    input ->
                        ActionResult.to(
                            "products/"
                                + products
                                    .update(visit.id(), input.patch(ProductDetails.class))
                                    .id(),
                            "The product is restored.")));
  }

  static Screen withTabs(String title) {
    return Screen.titled(title).tab("Products", "products").tab("Meters", "meters");
  }

  /** A price is for sale only while its product is. */
  static Ui.Styled status(PriceView price, ProductView product) {
    return price.active() && !product.active()
        ? Ui.status("product_archived")
        : status(price.active());
  }

  private static Ui.Styled status(boolean isActive) {
    return Ui.status(isActive ? "active" : "archived");
  }

  private Screen list(Visit visit) {
    String status = visit.filter("status");
    Page<ProductView> page =
        products.list(status == null ? null : status.equals("active"), visit.paging());
    Map<String, List<PriceView>> forSale =
        entities
            .list(
                Price.class,
                new Where().and("active").in("product_id", page.map(ProductView::id).data()))
            .stream()
            .map(Price::view)
            .collect(Collectors.groupingBy(PriceView::productId));
    return withTabs("Products")
        .primary("Add product", "products/new")
        .add(
            Listing.of(page)
                .chips("status", Form.options("active", "Active", "archived", "Archived"))
                .link(row -> "products/" + row.id())
                .column("Name", row -> Ui.stack(row.name(), Ui.quiet(row.description())))
                .column("Prices", row -> costs(forSale.getOrDefault(row.id(), List.of())))
                .column("Status", row -> status(row.active()))
                .column("Created", row -> Ui.date(row.createdAt()))
                .empty(
                    "No products yet",
                    "A product is something that you sell. Its prices say for how much.",
                    Ui.button("Add product", "products/new")));
  }

  private Screen show(Visit visit) {
    ProductView product = products.get(visit.id());
    String path = "products/" + product.id();
    Screen screen =
        Screen.titled(product.name())
            .under("Products", "products")
            .badge(status(product.active()))
            .subtitle(product.description())
            .when(
                product.active(),
                page ->
                    page.primary("Add price", path + "/prices/new")
                        .button("Add tiered price", path + "/prices/new-tiered")
                        .danger("Archive", path + "/archive"))
            .when(!product.active(), page -> page.button("Restore", path + "/restore"))
            .button("Edit", path + "/edit")
            .add(
                "Prices",
                Listing.of(prices.list(product.id(), visit.paging()))
                    .link(row -> "prices/" + row.id())
                    .column("Price", PriceWords::cost)
                    .column("Nickname", PriceView::nickname)
                    .column("Status", row -> status(row, product))
                    .column("Created", row -> Ui.date(row.createdAt()))
                    .empty("No prices", product.active() ? "Add one to sell this product." : ""))
            .add("Timeline", timelines.of(product.id()));
    return BillingBlocks.details(
        screen,
        Facts.of("For sale", product.active()),
        product.id(),
        product.createdAt(),
        product.metadata());
  }

  private static Object costs(List<PriceView> all) {
    return all.size() > PRICES_IN_A_ROW
        ? Phrases.count(all.size(), "price")
        : all.stream().map(PriceWords::cost).toList();
  }

  private static Form fields(Form form) {
    return form.text("name", "Name")
        .required()
        .hint("Printed on invoices.")
        .paragraph("description", "Description");
  }
}
