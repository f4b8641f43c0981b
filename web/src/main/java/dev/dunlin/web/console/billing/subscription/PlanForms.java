package dev.dunlin.web.console.billing.subscription;

import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.subscription.NewSubscription;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.change.ItemChangeService;
import dev.dunlin.subscription.change.PlanChangeService;
import dev.dunlin.subscription.change.ScheduleService;
import dev.dunlin.subscription.creation.SubscriptionCreationService;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.billing.PriceWords;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Creates a subscription, and changes what it bills for. */
@ApplicationScoped
public class PlanForms implements ConsolePages {
  private static final int NEW_ROWS = 5;

  @Inject SubscriptionQueries subscriptions;
  @Inject SubscriptionCreationService creator;
  @Inject ItemChangeService items;
  @Inject PlanChangeService plans;
  @Inject ScheduleService scheduler;
  @Inject PriceService prices;
  @Inject MandateService mandates;
  @Inject CustomerPicker picker;
  @Inject FormChoices choices;
  @Inject SubscriptionOutcomes outcomes;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("subscriptions/new", this::create);
    routes.action("subscriptions/{id}/items", this::changeItems);
    routes.action("subscriptions/{id}/change-plan", this::changePlan);
    routes.action(
        "subscriptions/{id}/drop-change",
        visit ->
            outcomes.callingOff(
                Form.titled("Drop a plan change")
                    .note("The subscription renews on the plan that it has now."),
                visit,
                "Drop the change",
                "The plan change is dropped.",
                subscription -> subscription.pendingChange() != null,
                asked -> plans.dropPending(visit.id(), asked)));
    routes.action(
        "subscriptions/{id}/release-schedule",
        visit ->
            outcomes.callingOff(
                Form.titled("Release a schedule")
                    .note(
                        "The subscription stays on the plan that it has now, and the later phases are dropped."),
                visit,
                "Release schedule",
                "The schedule is released.",
                subscription -> subscription.schedule() != null,
                asked -> scheduler.release(visit.id(), asked)));
  }

  private Form create(Visit visit) {
    Map<String, String> forSale = choices.prices(price -> true);
    Form form =
        picker
            .form(visit, "Create a subscription")
            .when(
                forSale.isEmpty(),
                empty ->
                    empty.note(
                        Ui.alert(
                            Tone.INFO,
                            "Nothing is for sale yet.",
                            Ui.link("Add a product and a price", "products"))));
    addRows(form, 0, forSale);
    form.number("trial_period_days", "Days of free trial")
        .half()
        .time("period_start", "Starts")
        .hint("Now, if left empty.")
        .half();
    choices
        .addTerms(choices.addCollection(form, false))
        .text("promotion_code", "Promotion code")
        .half()
        .number("total_billing_cycles", "Ends after")
        .placeholder("Never")
        .hint("A number of billed periods.")
        .half();
    String customerId = visit.filter("customer_id");
    List<MandateView> unused =
        customerId == null
            ? List.of()
            : mandates.list(customerId, null, BillingBlocks.MANY).data().stream()
                .filter(mandate -> mandate.subscriptionId() == null)
                .toList();
    if (!unused.isEmpty()) {
      form.select(
              "mandate_id",
              "Mandate",
              Form.options(
                  unused,
                  MandateView::id,
                  mandate ->
                      "In "
                          + mandate.currency()
                          + ", added "
                          + Phrases.time(mandate.createdAt(), visit.zone(), Phrases.MINUTE)))
          .placeholder("None");
    }
    return outcomes.promised(
        form,
        visit,
        "Create subscription",
        (input, asked) ->
            creator.create(picker.resolve(visit, input).as(NewSubscription.class), asked),
        created -> outcomes.done(created.id(), null, "The subscription is created."));
  }

  private Form changeItems(Visit visit) {
    SubscriptionView subscription = subscriptions.get(visit.id());
    Map<String, String> forSale =
        choices.prices(
            price ->
                price.currency().equals(subscription.currency())
                    && price.billingInterval() == subscription.billingInterval()
                    && Objects.equals(
                        price.billingIntervalCount(), subscription.billingIntervalCount()));
    List<SubscriptionItem> present = subscription.items();
    BillablePrices billablePrices =
        prices.billable(present.stream().map(SubscriptionItem::priceId).toList());
    Form form = Form.titled("Change a subscription's items").from(subscription);
    for (int i = 0; i < present.size(); i++) {
      SubscriptionItem item = present.get(i);
      String row = "items[" + i + "].";
      String deleted = row + "deleted";
      String quantity = numbered("Quantity", i);
      BillablePrice billablePrice = billablePrices.of(item.priceId());
      Map<String, String> options = new LinkedHashMap<>(forSale);
      options.putIfAbsent(
          item.priceId(),
          PriceWords.label(billablePrice.productName(), prices.get(item.priceId())));
      form.fixed(row + "id", item.id())
          .select(row + "price_id", numbered("Price", i), options)
          .required()
          .onlyIf(deleted, "", "false")
          .when(
              !billablePrice.isMetered(),
              fixed ->
                  fixed
                      .half()
                      .number(row + "quantity", quantity)
                      .half()
                      .onlyIf(deleted, "", "false"))
          .when(
              present.size() > 1,
              several -> several.checkbox(deleted, "Remove " + billablePrice.productName()));
    }
    addRows(form, present.size(), forSale);
    form.radios(
        "proration_behavior",
        "The rest of this period",
        Form.options(
            "create_prorations", "Prorate on the next invoice",
            "always_invoice", "Prorate and invoice now",
            "none", "Do not prorate: the new amount applies from the next period"));
    return outcomes.previewed(
        form,
        visit,
        "Change items",
        "The items are changed.",
        input -> items.change(subscription.id(), input.as(ItemChangeService.ItemChanges.class)));
  }

  private Form changePlan(Visit visit) {
    SubscriptionView subscription = subscriptions.get(visit.id());
    String path = "subscriptions/" + subscription.id();
    Form form =
        Form.titled("Change a subscription's plan")
            .note("This replaces its items, and can change how often it is billed.");
    addRows(
        form,
        0,
        choices.prices(
            price ->
                price.currency().equals(subscription.currency())
                    && price.billingInterval() != null));
    form.radios(
            "effective",
            "When",
            Form.options(
                "period_end",
                subscription.pauseAtPeriodEnd()
                    ? "With the next billed period: after the pause"
                    : "At the end of the period: on "
                        + BillingBlocks.day(subscription.currentPeriodEnd(), visit.zone()),
                "now",
                "Now: charges the new plan and restarts the period"))
        .radios(
            "proration_behavior",
            "The old plan",
            Form.options(
                "credit_unused", "Keep its metered items, and credit any unused time",
                "none", "Drop its metered items, and give no credit"));
    return outcomes.promised(
        form,
        visit,
        "Change plan",
        (input, asked) ->
            plans.change(
                subscription.id(),
                SubscriptionOutcomes.with(input, asked).as(PlanChangeService.NewPlan.class)),
        changed ->
            ActionResult.to(path, "The plan change is arranged.")
                .then(
                    () ->
                        ActionResult.to(
                            path,
                            BillingBlocks.unlessDeclined(() -> plans.outcome(changed))
                                        .pendingChange()
                                    == null
                                ? "The plan is changed."
                                : "The plan change is arranged.")));
  }

  /** Rows for new items. Each appears once the one before it has a price. */
  private static void addRows(Form form, int first, Map<String, String> forSale) {
    String[] anyPrice = forSale.keySet().toArray(String[]::new);
    for (int i = first; i < first + NEW_ROWS; i++) {
      String price = "items[" + i + "].price_id";
      form.select(price, numbered("Price", i), i == 0 ? withPrompt(forSale) : forSale)
          .placeholder("Add another")
          .half();
      if (i == 0) {
        form.required();
      } else if (i > first) {
        form.onlyIf("items[" + (i - 1) + "].price_id", anyPrice);
      }
      form.number("items[" + i + "].quantity", numbered("Quantity", i)).placeholder("1").half();
      if (i > first) {
        form.onlyIf("items[" + (i - 1) + "].price_id", anyPrice);
      }
    }
  }

  private static Map<String, String> withPrompt(Map<String, String> options) {
    Map<String, String> all = Form.options("", "Choose a price");
    all.putAll(options);
    return all;
  }

  private static String numbered(String label, int index) {
    return index == 0 ? label : label + " " + (index + 1);
  }
}
