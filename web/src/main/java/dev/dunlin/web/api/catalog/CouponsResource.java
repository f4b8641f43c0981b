package dev.dunlin.web.api.catalog;

import dev.dunlin.discount.coupon.CouponDetails;
import dev.dunlin.discount.coupon.CouponService;
import dev.dunlin.discount.coupon.CouponStatus;
import dev.dunlin.discount.coupon.CouponView;
import dev.dunlin.discount.coupon.NewCoupon;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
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

/** Coupons. */
@Path("v1/coupons")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class CouponsResource {
  @Inject CouponService coupons;

  @POST
  @Creates
  @Operation(summary = "Create a coupon")
  public CouponView create(NewCoupon body) {
    return coupons.create(body);
  }

  @GET
  @Operation(summary = "List coupons")
  public Page<CouponView> list(
      @QueryParam("status") @Nullable CouponStatus status, @BeanParam Paging paging) {
    return coupons.list(status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a coupon")
  public CouponView get(@PathParam("id") String id) {
    return coupons.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a coupon's name, status or metadata")
  public CouponView update(@PathParam("id") String id, Patch<CouponDetails> body) {
    return coupons.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a coupon; its discounts run on")
  public Deleted delete(@PathParam("id") String id) {
    return coupons.delete(id);
  }
}
