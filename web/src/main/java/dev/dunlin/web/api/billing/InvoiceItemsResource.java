package dev.dunlin.web.api.billing;

import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.InvoiceItemView;
import dev.dunlin.invoice.item.NewInvoiceItem;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.web.conventions.ParentFilter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** One-off charges, credits and pending prorations. */
@Path("v1/invoice-items")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class InvoiceItemsResource {
  @Inject InvoiceItemService items;

  @POST
  @Creates
  @Operation(summary = "Add an amount to a draft or to the next invoice")
  public InvoiceItemView create(NewInvoiceItem body) {
    return items.create(body);
  }

  @GET
  @Operation(summary = "List invoice items")
  public Page<InvoiceItemView> list(
      @BeanParam ParentFilter parent,
      @QueryParam("pending") @Nullable Boolean pending,
      @BeanParam Paging paging) {
    return items.list(parent.filter(), pending, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an invoice item")
  public InvoiceItemView get(@PathParam("id") String id) {
    return items.get(id);
  }

  @DELETE
  @Path("{id}")
  @Operation(
      summary = "Delete an item that is pending or on a draft, with the rest of its proration")
  public Deleted delete(@PathParam("id") String id) {
    return items.delete(id);
  }
}
