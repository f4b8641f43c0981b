package dev.dunlin.web.console.catalog;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.NewPrice;
import dev.dunlin.catalog.PriceDetails;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.ProductService;
import dev.dunlin.catalog.ProductView;
import dev.dunlin.catalog.Tier;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.billing.PriceWords;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One price, and the forms that add and archive prices. */
@ApplicationScoped
public class PricePages implements ConsolePages {
  private static final int MOST_TIERS = 10;
  private static final String[] INTERVALS = {"day", "week", "month", "year"};

  @Inject PriceService prices;
  @Inject ProductService products;
  @Inject FormChoices choices;
  @Inject NamedLinks names;
  @Inject Timelines timelines;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("prices/{id}", this::show).shows("price");
    routes.action("products/{id}/prices/new", this::create);
    routes.action("products/{id}/prices/new-tiered", this::createTiered);
    routes.action(
        "prices/{id}/edit",
        visit ->
            BillingBlocks.saving(
                Form.titled("Edit a price")
                    .from(prices.get(visit.id()))
                    .note(
                        "What a price costs never changes. To charge another amount, add a price and archive this one.")
                    .text("nickname", "Nickname"),
                "prices/" + visit.id(),
                input -> prices.update(visit.id(), input.patch(PriceDetails.class))));
    routes.action(
        "prices/{id}/archive",
        visit ->
            BillingBlocks.confirmation(
                    "Archive a price",
                    "It is no longer for sale. Subscriptions that have it go on.",
                    "Archive price",
                    () -> prices.archive(visit.id()),
                    ActionResult.to("prices/" + visit.id(), "The price is archived."))
                .danger());
    routes.action(
        "prices/{id}/restore",
        visit ->
            Form.titled("Restore a price")
                .note("It is for sale again.")
                .fixed("active", true)
                .submit(
                    "Restore price",
                    input ->
                        ActionResult.to(
                            "prices/"
                                + prices.update(visit.id(), input.patch(PriceDetails.class)).id(),
                            "The price is restored.")));
  }

  private Screen show(Visit visit) {
    PriceView price = prices.get(visit.id());
    String path = "prices/" + price.id();
    NamedLinks.Named named = names.of(price.productId(), price.meterId());
    ProductView product = products.get(price.productId());
    Screen screen =
        Screen.titled(PriceWords.cost(price))
            .under(named.text(price.productId()), "products/" + price.productId())
            .badge(ProductPages.status(price, product))
            .subtitle(price.nickname())
            .button("Edit", path + "/edit")
            .when(price.active(), page -> page.danger("Archive", path + "/archive"))
            .when(
                !price.active() && product.active(),
                page -> page.button("Restore", path + "/restore"))
            .add(
                product.active()
                    ? null
                    : Ui.alert(
                        Tone.INFO,
                        "It is not for sale while its product is archived.",
                        Ui.button("Restore product", "products/" + product.id() + "/restore")));
    if (price.tiers() != null) {
      screen.add("Tiers", tiers(price.tiers(), price.currency()));
    }
    return BillingBlocks.details(
        screen.add("Timeline", timelines.of(price.id())),
        Facts.of("Pricing", Phrases.words(price.pricingModel()))
            .andIfAny("Meter", named.link(price.meterId()))
            .and("Includes tax", price.taxInclusive()),
        price.id(),
        price.createdAt(),
        price.metadata());
  }

  private static Listing<Integer> tiers(List<Tier> tiers, CurrencyCode currency) {
    return Listing.of(IntStream.range(0, tiers.size()).boxed().toList())
        .column(
            "Units",
            i ->
                Phrases.number(i == 0 ? 1 : requireNonNull(tiers.get(i - 1).upTo()) + 1)
                    + Optional.ofNullable(tiers.get(i).upTo())
                        .map(last -> " to " + Phrases.number(last))
                        .orElse(" and more"))
        .number(
            "Each",
            i ->
                PriceWords.unit(
                    tiers.get(i).unitAmountAtom(), tiers.get(i).unitAmountDecimal(), currency))
        .number("Flat fee", i -> BillingBlocks.moneyIfAny(tiers.get(i).flatAmountAtom(), currency));
  }

  private Form create(Visit visit) {
    Form form =
        Form.titled("Add a price")
            .text("unit_amount_decimal", "Amount")
            .required()
            .placeholder("10.00")
            .half();
    choices
        .addCurrency(form)
        .required()
        .radios(
            "pricing_model",
            "It is for",
            Form.options(
                "per_unit",
                "Each unit",
                "package",
                "Each package of units: one that is begun costs the whole amount"))
        .number("package_size", "Units in a package")
        .required()
        .onlyIf("pricing_model", "package");
    return finish(form, visit, input -> UnitAmounts.convert(input, ""));
  }

  private Form createTiered(Visit visit) {
    List<String> counts = IntStream.rangeClosed(2, MOST_TIERS).mapToObj(Integer::toString).toList();
    Form form =
        Form.titled("Add a tiered price")
            .radios(
                "pricing_model",
                "Pricing",
                Form.options(
                    "graduated",
                    "Graduated: each unit costs what its own tier does",
                    "volume",
                    "Volume: all units cost what the last unit's tier does"));
    choices
        .addCurrency(form)
        .required()
        .select("_tiers", "Tiers", Form.options(counts, count -> count, count -> count))
        .required()
        .half();
    for (int i = 0; i < MOST_TIERS; i++) {
      String tier = "tiers[" + i + "].";
      String name = "Tier " + (i + 1);
      String[] hasIt = counts.subList(Math.max(0, i - 1), counts.size()).toArray(String[]::new);
      form.heading(name)
          .onlyIf("_tiers", hasIt)
          .text(tier + "unit_amount_decimal", name + " amount for each unit")
          .required()
          .half()
          .onlyIf("_tiers", hasIt)
          .money(tier + "flat_amount_atom", name + " flat fee", "currency")
          .half()
          .onlyIf("_tiers", hasIt);
      if (i < counts.size()) {
        form.number(tier + "up_to", name + " last unit")
            .required()
            .half()
            .onlyIf("_tiers", counts.subList(i, counts.size()).toArray(String[]::new));
      }
    }
    return finish(
        form.heading("Billing"),
        visit,
        input -> {
          if (!counts.contains(input.text("_tiers"))) {
            throw Refusal.invalid("_tiers", "must be one of the choices");
          }
          IntStream.range(0, Integer.parseInt(input.text("_tiers")))
              .forEach(i -> UnitAmounts.convert(input, "tiers[" + i + "]."));
        });
  }

  private Form finish(Form form, Visit visit, Consumer<SubmittedForm> convertAmounts) {
    Map<String, String> meters = choices.meters();
    return form.fixed("product_id", products.get(visit.id()).id())
        .select(
            "billing_interval",
            "Billed",
            Form.options("day", "Daily", "week", "Weekly", "month", "Monthly", "year", "Yearly"))
        .placeholder("Once")
        .value("month")
        .half()
        .number("billing_interval_count", "Intervals in a period")
        .placeholder("1")
        .hint("3 with Monthly is each quarter.")
        .half()
        .onlyIf("billing_interval", INTERVALS)
        .when(
            !meters.isEmpty(),
            metered ->
                metered
                    .select("meter_id", "Meter", meters)
                    .placeholder("None: a quantity, billed in advance")
                    .onlyIf("billing_interval", INTERVALS))
        .text("nickname", "Nickname")
        .checkbox("tax_inclusive", "The amount includes tax")
        .submit(
            "Add price",
            input -> {
              convertAmounts.accept(input);
              return ActionResult.to(
                  "prices/" + prices.create(input.as(NewPrice.class)).id(), "The price is added.");
            });
  }
}
