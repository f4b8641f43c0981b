package dev.dunlin.web.api.operations;

import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.account.NewAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.OperatorOnly;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The operator's view of accounts. */
@Path("v1/accounts")
@ApiResource
@OperatorOnly
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class AccountsResource {
  @Inject AccountService accounts;

  @POST
  @Creates
  @Operation(summary = "Create an account and its first key")
  public AccountView create(NewAccount body) {
    return accounts.create(body);
  }

  @GET
  @Operation(summary = "List accounts")
  public Page<AccountView> list(@BeanParam Paging paging) {
    return accounts.list(paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an account")
  public AccountView get(@PathParam("id") String id) {
    return accounts.get(id, null);
  }
}
