package dev.dunlin.web.api.catalog;

import dev.dunlin.discount.coupon.CouponStatus;
import dev.dunlin.discount.coupon.NewPromotionCode;
import dev.dunlin.discount.coupon.PromotionCodeDetails;
import dev.dunlin.discount.coupon.PromotionCodeService;
import dev.dunlin.discount.coupon.PromotionCodeView;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Promotion codes. */
@Path("v1/promotion-codes")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class PromotionCodesResource {
  @Inject PromotionCodeService codes;

  @POST
  @Creates
  @Operation(summary = "Create a promotion code")
  public PromotionCodeView create(NewPromotionCode body) {
    return codes.create(body);
  }

  @GET
  @Operation(summary = "List promotion codes")
  public Page<PromotionCodeView> list(
      @QueryParam("coupon_id") @Nullable String couponId,
      @QueryParam("code") @Nullable String code,
      @QueryParam("status") @Nullable CouponStatus status,
      @BeanParam Paging paging) {
    return codes.list(couponId, code, status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a promotion code")
  public PromotionCodeView get(@PathParam("id") String id) {
    return codes.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a promotion code's status or metadata")
  public PromotionCodeView update(@PathParam("id") String id, Patch<PromotionCodeDetails> body) {
    return codes.update(id, body);
  }

  @POST
  @Path("validate")
  @Operation(summary = "Check whether a promotion code can be used")
  public PromotionCodeService.CodeValidity validate(PromotionCodeService.CodeCheck body) {
    return codes.validate(body);
  }
}
