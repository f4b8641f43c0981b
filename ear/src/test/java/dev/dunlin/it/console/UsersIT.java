package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class UsersIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
  private final String username = "support-" + UUID.randomUUID() + "@example.com";

  @Test
  void anAdminLimitsAUserToAccountsAndWidensThemAgain() {
    ConsoleAnswer refused =
        admin.submit("/users/new", Map.of("username", username, "_accounts", "chosen"));
    assertThat(refused.expect(400).errorOf("account_ids")).contains("at least one");
    String user =
        admin.submit(refused, Map.of("account_ids", shop.id())).expect(200).url().getPath();
    String api = user.replace("/console/users", "/v1/console-users");
    assertThat(deployed().operator().get(api).toString())
        .contains(shop.id(), "viewer", "\"has_password\":false");
    assertThat(
            admin
                .submit("/users/new", Map.of("username", username.toUpperCase()))
                .expect(409)
                .errorOf("username"))
        .isEqualTo("Username belongs to another user.");

    admin.submit(user + "/edit", Map.of("role", "operator")).expect(200);
    assertThat(deployed().operator().get(api).toString()).contains(shop.id(), "operator");
    admin.submit(user + "/edit", Map.of("_accounts", "all")).expect(200);
    assertThat(deployed().operator().get(api).required("account_ids").isNull()).isTrue();
    assertThat(admin.submit(user + "/disable", Map.of()).texts(".heading .badge"))
        .containsExactly("Disabled");

    assertThat(
            admin
                .get("/actions?object_id=" + user.substring(user.indexOf("usr_")))
                .texts("tbody .strong"))
        .containsExactly("Disable a user", "Edit a user", "Edit a user", "Add a user");
    admin.get("/users/" + ConsoleLogin.admin(deployed()).id() + "/disable").expect(409);
  }

  @Test
  void changingOnesPasswordTakesTheOldOneAndEndsOtherSessions() {
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "viewer", shop.id());
    ConsoleClient here = ConsoleClient.signedIn(deployed(), login);
    ConsoleClient elsewhere = ConsoleClient.signedIn(deployed(), login);
    String next = "a longer pass phrase";

    ConsoleAnswer refused =
        here.submit(
            "/profile/password", Map.of("current_password", "not this one", "new_password", next));
    assertThat(refused.errorOf("current_password")).isEqualTo("Current password is wrong.");
    assertThat(refused.body()).doesNotContain(next);
    assertThat(
            here.submit(
                    refused, Map.of("current_password", login.password(), "new_password", "short"))
                .errorOf("new_password"))
        .contains("12 to 200");
    here.submit(refused, Map.of("current_password", login.password(), "new_password", next))
        .expect(200);

    here.send("/profile", null).expect(200);
    elsewhere.send("/profile", null).expect(303);
    elsewhere.signIn(login.username(), next).expect(200);
  }
}
