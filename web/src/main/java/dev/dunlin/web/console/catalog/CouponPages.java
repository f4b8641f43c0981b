package dev.dunlin.web.console.catalog;

import static java.util.Objects.requireNonNull;

import dev.dunlin.discount.DiscountQueries;
import dev.dunlin.discount.RedemptionView;
import dev.dunlin.discount.coupon.CouponService;
import dev.dunlin.discount.coupon.CouponStatus;
import dev.dunlin.discount.coupon.CouponView;
import dev.dunlin.discount.coupon.PromotionCodeService;
import dev.dunlin.discount.coupon.PromotionCodeView;
import dev.dunlin.discount.coupon.RedemptionCounting;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Coupons, each with its promotion codes and the invoices that it has discounted. */
@ApplicationScoped
public class CouponPages implements ConsolePages {
  @Inject CouponService coupons;
  @Inject PromotionCodeService codes;
  @Inject DiscountQueries discounts;
  @Inject NamedLinks names;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("coupons", this::list);
    routes.page("coupons/{id}", this::show).shows("cpn");
    routes.page("promotion-codes", this::listCodes);
    routes
        .page(
            "promotion-codes/{id}",
            visit ->
                new Reply.Redirect(
                    "promotion-codes?code=" + Parameters.encode(codes.get(visit.id()).code())))
        .shows("promo");
    routes
        .page(
            "discounts/{id}",
            visit -> new Reply.Redirect("coupons/" + discounts.discount(visit.id()).couponId()))
        .shows("di");
    routes
        .page(
            "redemptions/{id}",
            visit -> new Reply.Redirect("invoices/" + discounts.redemption(visit.id()).invoiceId()))
        .shows("rdm");
  }

  private Screen list(Visit visit) {
    return withTabs("Coupons")
        .primary("Create coupon", "coupons/new")
        .add(
            Listing.of(coupons.list(visit.filter("status", CouponStatus.class), visit.paging()))
                .chips("status", CouponStatus.values())
                .link(row -> "coupons/" + row.id())
                .column("Name", CouponView::name)
                .column("Terms", CouponPages::terms)
                .column("Status", CouponView::status)
                .number("Redeemed", row -> redeemed(row.timesRedeemed(), row.maxRedemptions()))
                .column("Redeem by", row -> Ui.date(row.redeemBy()))
                .empty(
                    "No coupons",
                    "A coupon takes something off a customer's, a subscription's or an invoice's amounts.",
                    Ui.button("Create coupon", "coupons/new")));
  }

  private Screen listCodes(Visit visit) {
    String couponId = visit.filter("coupon_id");
    CouponStatus status = visit.filter("status", CouponStatus.class);
    Page<PromotionCodeView> page =
        status == null
            ? codes.list(couponId, visit.filter("code"), null, visit.paging())
            : codes.listByEffect(couponId, visit.filter("code"), status, visit.paging());
    NamedLinks.Named named = names.in(page.data(), PromotionCodeView::couponId);
    return withTabs("Promotion codes")
        .add(
            codeColumns(
                    Listing.of(page)
                        .chips("status", CouponStatus.values())
                        .filter("code", "Code")
                        .column("Code", row -> Ui.copyable(row.code()))
                        .column("Coupon", row -> named.link(row.couponId())),
                    codes.couponStatuses(page.data()))
                .empty(
                    "No promotion codes",
                    "Open a coupon and add a code that customers can type at checkout.",
                    Ui.button("Go to coupons", "coupons")));
  }

  private Screen show(Visit visit) {
    CouponView coupon = coupons.get(visit.id());
    String id = coupon.id();
    String path = "coupons/" + id;
    Page<RedemptionView> redemptions =
        discounts.redemptions(
            new DiscountQueries.DiscountFilter(id, null, null, null, null), visit.paging());
    NamedLinks.Named named =
        names.in(redemptions.data(), RedemptionView::customerId, RedemptionView::invoiceId);
    Screen screen =
        Screen.titled(coupon.name())
            .under("Coupons", "coupons")
            .badge(coupon.status())
            .subtitle(terms(coupon))
            .button("Edit", path + "/edit")
            .when(
                coupon.status() == CouponStatus.ACTIVE,
                page -> page.more("Deactivate", path + "/deactivate"))
            .when(
                coupon.status() == CouponStatus.INACTIVE,
                page -> page.button("Activate", path + "/activate"))
            .danger("Delete coupon", path + "/delete")
            .add(codesOf(coupon))
            .add(
                "Discounted invoices",
                Listing.of(redemptions)
                    .column(
                        "Invoice",
                        row ->
                            Ui.row(
                                named.link(row.invoiceId()),
                                row.voided() ? Ui.status("void") : null))
                    .column("Customer", row -> named.link(row.customerId()))
                    .number("Discount", row -> Ui.money(row.amountDiscountedAtom(), row.currency()))
                    .column("Date", row -> Ui.date(row.createdAt()))
                    .empty(
                        "None yet",
                        "Choose this coupon when you edit a customer, a subscription or a draft."));
    return BillingBlocks.details(
        screen,
        Facts.of("Redeemed", redeemed(coupon.timesRedeemed(), coupon.maxRedemptions()))
            .and(
                "A redemption is",
                coupon.redemptionCounting() == RedemptionCounting.INVOICE
                    ? "Each discounted invoice"
                    : "Each time it is given")
            .andIfAny("Redeem by", coupon.redeemBy())
            .and(
                "Products",
                coupon.productIds().isEmpty()
                    ? "All"
                    : names.of(coupon.productIds()).links(coupon.productIds())),
        id,
        coupon.createdAt(),
        coupon.metadata());
  }

  private Panel codesOf(CouponView coupon) {
    String id = coupon.id();
    Listing<PromotionCodeView> table =
        codeColumns(
            Listing.firstOf(
                    codes.list(id, null, null, BillingBlocks.FEW),
                    "promotion-codes?coupon_id=" + id)
                .column("Code", row -> Ui.copyable(row.code())),
            Map.of(id, coupon.status()));
    return isOver(coupon.status())
        ? Panel.of("Promotion codes", table.empty("No codes", ""))
        : Panel.of(
            "Promotion codes",
            table.empty("No codes", "Add one that customers can type at checkout."),
            Ui.button("Add code", "coupons/" + id + "/codes/new"));
  }

  private static Listing<PromotionCodeView> codeColumns(
      Listing<PromotionCodeView> table, Map<String, CouponStatus> ofCoupons) {
    return table
        .column("Status", row -> status(row, ofCoupons.get(row.couponId())))
        .number("Redeemed", row -> redeemed(row.timesRedeemed(), row.maxRedemptions()))
        .column("Only for", CouponPages::restrictions)
        .column("Expires", row -> Ui.date(row.expiresAt()))
        .actions(row -> action(row, ofCoupons.get(row.couponId())));
  }

  /** A code works only while its coupon does. A deleted coupon has no status. */
  private static Object status(PromotionCodeView code, @Nullable CouponStatus ofCoupon) {
    return code.status() != CouponStatus.ACTIVE || ofCoupon == CouponStatus.ACTIVE
        ? code.status()
        : Ui.status("coupon_" + (ofCoupon == null ? "deleted" : Json.name(ofCoupon)));
  }

  private static Ui.@Nullable Button action(
      PromotionCodeView code, @Nullable CouponStatus ofCoupon) {
    String path = "promotion-codes/" + code.id();
    if (code.status() == CouponStatus.ACTIVE && ofCoupon != null && !isOver(ofCoupon)) {
      return Ui.button("Deactivate", path + "/deactivate");
    }
    return code.status() == CouponStatus.INACTIVE && ofCoupon == CouponStatus.ACTIVE
        ? Ui.button("Activate", path + "/activate")
        : null;
  }

  private static boolean isOver(CouponStatus status) {
    return status == CouponStatus.DEPLETED || status == CouponStatus.EXPIRED;
  }

  private static List<String> restrictions(PromotionCodeView code) {
    List<String> all = new ArrayList<>();
    if (code.firstTimeOnly()) {
      all.add("First purchases");
    }
    if (code.minimumAmountAtom() != null && code.currency() != null) {
      all.add(BillingBlocks.amount(code.minimumAmountAtom(), code.currency()) + " or more");
    }
    return all;
  }

  private static String terms(CouponView coupon) {
    if (coupon.trialExtensionDays() != null) {
      return Phrases.count(coupon.trialExtensionDays(), "more day") + " of trial";
    }
    String off =
        coupon.percentOff() == null
            ? BillingBlocks.amount(
                requireNonNull(coupon.amountOffAtom()), requireNonNull(coupon.currency()))
            : coupon.percentOff().toPlainString() + "%";
    return off
        + " off "
        + switch (coupon.duration()) {
          case ONCE -> "once";
          case FOREVER -> "forever";
          case REPEATING ->
              "for "
                  + (coupon.durationInMonths() == null
                      ? Phrases.count(requireNonNull(coupon.durationInPeriods()), "period")
                      : Phrases.count(coupon.durationInMonths(), "month"));
        };
  }

  private static String redeemed(long times, @Nullable Integer most) {
    return Phrases.number(times) + (most == null ? "" : " of " + Phrases.number(most));
  }

  private static Screen withTabs(String title) {
    return Screen.titled(title).tab("Coupons", "coupons").tab("Promotion codes", "promotion-codes");
  }
}
