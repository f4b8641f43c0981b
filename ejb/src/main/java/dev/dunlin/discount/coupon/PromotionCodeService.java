package dev.dunlin.discount.coupon;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes and validates promotion codes. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PromotionCodeService {
  /** The body of a validation. A restriction is checked only if what it concerns is given. */
  public record CodeCheck(
      @NotNull @Size(max = 200) String code,
      @Nullable String customerId,
      @Min(0) @Max(Atoms.MAX) @Nullable Long amountAtom,
      @Nullable CurrencyCode currency,
      @Size(max = 100) @Nullable List<String> productIds) {}

  /**
   * Whether a code could be used now. The code shows its restrictions, and the coupon its value.
   */
  public record CodeValidity(
      String object,
      boolean valid,
      @Nullable Ineligibility reason,
      @Nullable String message,
      @Nullable PromotionCodeView promotionCode,
      @Nullable CouponView coupon) {}

  private static final int MADE_UP_LENGTH = 10;

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject CouponChecker checker;
  @Inject EventLog events;

  public PromotionCodeView create(NewPromotionCode request) {
    request.check(entities.get(Coupon.class, request.couponId(), "coupon_id"), account.now());
    String code =
        requireNonNullElse(request.code(), Ids.random(MADE_UP_LENGTH).toUpperCase(Locale.ROOT));
    // The second of two requests for one code waits here, and then sees the first one's row.
    sql.texts(
        "select pg_advisory_xact_lock(hashtextextended(?, 0))",
        account.id() + PromotionCode.lower(code));
    if (checker.find(code).isPresent()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "code_exists",
          "code exists already, in some letter case.",
          "code");
    }
    return events.created(
        EventType.PROMOTION_CODE_CREATED,
        view(entities.add(new PromotionCode(account.stamp(), code, request))));
  }

  public PromotionCodeView get(String id) {
    return view(entities.get(PromotionCode.class, id));
  }

  public Page<PromotionCodeView> list(
      @Nullable String couponId,
      @Nullable String code,
      @Nullable CouponStatus status,
      PageRequest page) {
    return entities
        .page(PromotionCode.class, matching(couponId, code, status), page)
        .map(this::view);
  }

  /** An active code goes by its coupon's status. That of a deleted coupon counts as inactive. */
  public Page<PromotionCodeView> listByEffect(
      @Nullable String couponId, @Nullable String code, CouponStatus status, PageRequest page) {
    sql.flushEntitiesIfAny(Coupon.class);
    Where where =
        matching(couponId, code, null)
            .when(
                """
                coalesce(nullif(%s, 'ACTIVE'),
                  (select %s from coupon where coupon.id = coupon_id and not deleted), 'INACTIVE') = '%s'
                """
                    .formatted(
                        CouponStatus.inSql("expires_at"), CouponStatus.inSql("redeem_by"), status),
                account.now());
    return entities.page(PromotionCode.class, where, page).map(this::view);
  }

  /** The statuses of the codes' coupons, by their ids. A deleted coupon is left out. */
  public Map<String, CouponStatus> couponStatuses(List<PromotionCodeView> codes) {
    return entities
        .all(Coupon.class, codes.stream().map(PromotionCodeView::couponId).distinct().toList())
        .stream()
        .filter(coupon -> !coupon.isDeleted())
        .collect(Collectors.toMap(Coupon::id, coupon -> coupon.status(account.now())));
  }

  public PromotionCodeView update(String id, Patch<PromotionCodeDetails> patch) {
    PromotionCode code = entities.lock(PromotionCode.class, id, null);
    PromotionCodeView before = view(code);
    code.describe(
        patch.applyTo(new PromotionCodeDetails(before.status(), before.metadata())), account.now());
    return events.changedIfDifferent(EventType.PROMOTION_CODE_UPDATED, before, view(code));
  }

  /** It reserves nothing: attaching checks again, under the coupon's lock. */
  public CodeValidity validate(CodeCheck request) {
    if (request.customerId() != null) {
      entities.get(Customer.class, request.customerId(), "customer_id");
    }
    PromotionCode code = checker.find(request.code()).orElse(null);
    Purchase purchase =
        new Purchase(
            request.customerId(), request.currency(), request.amountAtom(), request.productIds());
    Ineligibility reason =
        code == null ? Ineligibility.CODE_NOT_FOUND : checker.against(code, purchase).orElse(null);
    return new CodeValidity(
        "promotion_code_validation",
        reason == null,
        reason,
        reason == null ? null : reason.message(),
        code == null ? null : view(code),
        code == null ? null : entities.referred(Coupon.class, code.couponId()).view(account.now()));
  }

  private Where matching(
      @Nullable String couponId, @Nullable String code, @Nullable CouponStatus status) {
    Where all =
        new Where()
            .is("coupon_id", couponId)
            .is("lower_code", code == null ? null : PromotionCode.lower(code));
    return status == null ? all : status.select(all, "expires_at", account.now());
  }

  private PromotionCodeView view(PromotionCode code) {
    return code.view(account.now());
  }
}
