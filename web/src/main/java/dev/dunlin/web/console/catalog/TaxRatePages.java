package dev.dunlin.web.console.catalog;

import dev.dunlin.tax.NewTaxRate;
import dev.dunlin.tax.TaxRateDetails;
import dev.dunlin.tax.TaxRateService;
import dev.dunlin.tax.TaxRateStatus;
import dev.dunlin.tax.TaxRateView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Tax rates. */
@ApplicationScoped
public class TaxRatePages implements ConsolePages {
  @Inject TaxRateService rates;
  @Inject Timelines timelines;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("tax-rates", this::list);
    routes.page("tax-rates/{id}", this::show).shows("txr");
    routes.action("tax-rates/new", this::create);
    routes.action("tax-rates/{id}/edit", this::edit);
  }

  private Screen list(Visit visit) {
    return Screen.titled("Tax rates")
        .primary("Add tax rate", "tax-rates/new")
        .add(
            Listing.of(rates.list(visit.filter("status", TaxRateStatus.class), visit.paging()))
                .chips("status", TaxRateStatus.values())
                .link(row -> "tax-rates/" + row.id())
                .column("Name", TaxRateView::name)
                .number("Rate", TaxRatePages::percent)
                .column("Applied", TaxRatePages::applied)
                .column("Status", TaxRateView::status)
                .column("Description", TaxRateView::description)
                .empty(
                    "No tax rates",
                    "Add one, then choose it on a subscription or an invoice.",
                    Ui.button("Add tax rate", "tax-rates/new")));
  }

  private Screen show(Visit visit) {
    TaxRateView rate = rates.get(visit.id());
    Screen screen =
        Screen.titled(rate.name() + " " + percent(rate))
            .under("Tax rates", "tax-rates")
            .badge(rate.status())
            .subtitle(rate.description())
            .button("Edit", "tax-rates/" + rate.id() + "/edit")
            .add("Timeline", timelines.of(rate.id()));
    return BillingBlocks.details(
        screen, Facts.of("Applied", applied(rate)), rate.id(), rate.createdAt(), rate.metadata());
  }

  private Form create(Visit visit) {
    return Form.titled("Add a tax rate")
        .text("name", "Name")
        .required()
        .placeholder("VAT")
        .hint("Printed on invoices.")
        .half()
        .number("percent", "Percent")
        .required()
        .hint("It cannot change later.")
        .half()
        .text("description", "Description")
        .checkbox("inclusive", "Every amount includes it")
        .hint("Otherwise it is added, except to prices that include tax.")
        .submit(
            "Add tax rate",
            input ->
                ActionResult.to("tax-rates", "The tax rate is added.")
                    .about(rates.create(input.as(NewTaxRate.class)).id()));
  }

  private Form edit(Visit visit) {
    return BillingBlocks.saving(
        Form.titled("Edit a tax rate")
            .from(rates.get(visit.id()))
            .text("name", "Name")
            .required()
            .text("description", "Description")
            .radios(
                "status",
                "Status",
                Form.options(
                    "active",
                    "Active",
                    "inactive",
                    "Inactive: it cannot be chosen, and stays where it is in use")),
        "tax-rates/" + visit.id(),
        input -> rates.update(visit.id(), input.patch(TaxRateDetails.class)));
  }

  private static String percent(TaxRateView rate) {
    return rate.percent().toPlainString() + "%";
  }

  private static String applied(TaxRateView rate) {
    return rate.inclusive() ? "Included in amounts" : "Added to amounts";
  }
}
