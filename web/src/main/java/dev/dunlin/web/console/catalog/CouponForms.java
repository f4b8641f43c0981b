package dev.dunlin.web.console.catalog;

import dev.dunlin.discount.coupon.CouponDetails;
import dev.dunlin.discount.coupon.CouponService;
import dev.dunlin.discount.coupon.CouponView;
import dev.dunlin.discount.coupon.NewCoupon;
import dev.dunlin.discount.coupon.NewPromotionCode;
import dev.dunlin.discount.coupon.PromotionCodeDetails;
import dev.dunlin.discount.coupon.PromotionCodeService;
import dev.dunlin.discount.coupon.PromotionCodeView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Creates and changes coupons and promotion codes. */
@ApplicationScoped
public class CouponForms implements ConsolePages {
  @Inject CouponService coupons;
  @Inject PromotionCodeService codes;
  @Inject FormChoices choices;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("coupons/new", this::create);
    routes.action(
        "coupons/{id}/edit",
        visit ->
            BillingBlocks.saving(
                Form.titled("Edit a coupon")
                    .from(coupons.get(visit.id()))
                    .text("name", "Name")
                    .required()
                    .hint("What a coupon gives, and its limits, cannot change."),
                "coupons/" + visit.id(),
                input -> coupons.update(visit.id(), input.patch(CouponDetails.class))));
    routes.action(
        "coupons/{id}/delete",
        visit ->
            BillingBlocks.confirmation(
                    "Delete a coupon",
                    "It cannot be given again, and its codes stop working. Discounts that it has given run on.",
                    "Delete coupon",
                    () -> coupons.delete(visit.id()),
                    ActionResult.to("coupons", "The coupon is deleted."))
                .danger());
    routes.action("coupons/{id}/codes/new", this::addCode);
    for (boolean isOn : List.of(true, false)) {
      String action = isOn ? "activate" : "deactivate";
      routes.action(
          "coupons/{id}/" + action,
          visit ->
              switching(
                  "coupon",
                  isOn,
                  input ->
                      "coupons/"
                          + coupons.update(visit.id(), input.patch(CouponDetails.class)).id()));
      routes.action(
          "promotion-codes/{id}/" + action,
          visit ->
              switching(
                  "promotion code",
                  isOn,
                  input ->
                      "promotion-codes/"
                          + codes
                              .update(visit.id(), input.patch(PromotionCodeDetails.class))
                              .id()));
    }
  }

  private Form create(Visit visit) {
    Map<String, String> products = choices.products();
    Form form =
        Form.titled("Create a coupon")
            .text("name", "Name")
            .required()
            .hint("Printed on invoices.")
            .radios(
                "discount_type",
                "It gives",
                Form.options(
                    "percent_off",
                    "A percentage off",
                    "amount_off",
                    "An amount off",
                    "trial_extension",
                    "A longer trial"))
            .number("percent_off", "Percent off")
            .required()
            .onlyIf("discount_type", "percent_off")
            .money("amount_off_atom", "Amount off", "currency")
            .required()
            .half()
            .onlyIf("discount_type", "amount_off");
    return choices
        .addCurrency(form)
        .required()
        .onlyIf("discount_type", "amount_off")
        .number("trial_extension_days", "Days added")
        .required()
        .onlyIf("discount_type", "trial_extension")
        .select(
            "duration",
            "Duration",
            Form.options("once", "Once", "repeating", "Some months", "forever", "Forever"))
        .required()
        .half()
        .number("duration_in_months", "Months")
        .required()
        .half()
        .onlyIf("duration", "repeating")
        .heading("Limits")
        .number("max_redemptions", "Most redemptions")
        .placeholder("No limit")
        .half()
        .time("redeem_by", "Redeem by")
        .half()
        .when(
            !products.isEmpty(),
            some ->
                some.checkboxes("product_ids", "Only for these products", products)
                    .hint("With none ticked, it is for all."))
        .submit(
            "Create coupon",
            input ->
                ActionResult.to(
                    "coupons/" + coupons.create(input.as(NewCoupon.class)).id(),
                    "The coupon is created."));
  }

  private Form addCode(Visit visit) {
    CouponView coupon = coupons.get(visit.id());
    Form form =
        Form.titled("Add a promotion code")
            .fixed("coupon_id", coupon.id())
            .text("code", "Code")
            .hint("One is made up if this is left empty.")
            .number("max_redemptions", "Most redemptions")
            .placeholder("No limit")
            .half()
            .time("expires_at", "Expires")
            .half()
            .checkbox("first_time_only", "Only for a customer's first purchase")
            .checkbox("_minimum", "Only for orders of a certain size")
            .money("minimum_amount_atom", "Smallest order", "currency")
            .required()
            .half()
            .onlyIf("_minimum", "true");
    return choices
        .addCurrency(form)
        .required()
        .onlyIf("_minimum", "true")
        .when(coupon.currency() != null, fixed -> fixed.value(coupon.currency()))
        .submit(
            "Add code",
            input -> {
              PromotionCodeView code = codes.create(input.as(NewPromotionCode.class));
              return ActionResult.to(
                      "coupons/" + coupon.id(), "The code " + code.code() + " is added.")
                  .about(code.id());
            });
  }

  private static Form switching(
      String what, boolean isOn, Function<SubmittedForm, String> updateAndGiveItsPath) {
    String verb = isOn ? "Activate" : "Deactivate";
    String status = isOn ? "active" : "inactive";
    return Form.titled(verb + " a " + what)
        .fixed("status", status)
        .note(
            isOn
                ? "It can be used again."
                : "It cannot be used until it is activated again. Discounts that it has given run on.")
        .submit(
            verb + " " + what,
            input ->
                ActionResult.to(
                    updateAndGiveItsPath.apply(input), "The " + what + " is " + status + "."));
  }
}
