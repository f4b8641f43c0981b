package dev.dunlin.web.api.settings;

import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The key's own account. */
@Path("v1/account")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class AccountResource {
  @Inject AccountService accounts;

  @GET
  @Operation(summary = "Get the account")
  public AccountView get() {
    return accounts.own();
  }

  @PATCH
  @Operation(summary = "Change the account's settings")
  public AccountView update(Patch<AccountSettings> body) {
    return accounts.configure(body);
  }
}
