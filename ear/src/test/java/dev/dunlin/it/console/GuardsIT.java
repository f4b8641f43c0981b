package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What holds for every page and action. */
class GuardsIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void aRoleAndItsAccountsHoldFromTheNextRequest() {
    Sandbox other = Sandbox.create(deployed(), Map.of("name", "Another company"));
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "admin", shop.id());
    ConsoleClient user = ConsoleClient.signedIn(deployed(), login).in(shop);
    ConsoleAnswer form = user.get("api-keys/new").expect(200);

    user.in(other).get("api-keys").expect(404);
    user.in(other).send("api-keys/new", form.formValues()).expect(404);
    String foreignKey = other.api().list("/v1/api-keys").get(0).required("id").asString();
    user.send("api-keys/" + foreignKey + "/revoke", form.formValues()).expect(404);
    user.get("/accounts/new").expect(403);
    assertThat(user.get("/accounts").body())
        .contains(shop.id())
        .doesNotContain(other.id(), "Another company");

    for (String role : List.of("operator", "viewer")) {
      deployed().operator().patch("/v1/console-users/" + login.id(), Map.of("role", role));
      assertThat(user.get("api-keys").expect(200).text()).doesNotContain("Create key", "Revoke");
      assertThat(user.submit(form, Map.of()).expect(403).text()).contains("Only an admin");
    }
    assertThat(shop.api().list("/v1/api-keys")).hasSize(1);
    assertThat(other.api().list("/v1/api-keys")).hasSize(1);
  }

  @Test
  void aFormWithoutThisSessionsTokenChangesNothing() {
    ConsoleAnswer form = admin.get("api-keys/new");
    Object foreign =
        ConsoleClient.anonymous(deployed().baseUrl()).get("/sign-in").formValues().get("_csrf");

    admin.submit(form, Map.of("_csrf", List.of())).expect(403);
    admin.submit(form, Map.of("_csrf", foreign)).expect(403);
    admin.send("/sign-out", Map.of()).expect(403);
    admin.get("api-keys/new?name=x&_csrf=" + form.formValues().get("_csrf").get(0)).expect(200);
    assertThat(shop.api().list("/v1/api-keys")).hasSize(1);
  }

  @Test
  void aFormThatIsSentTwiceActsOnceAndIsRecordedOnce() {
    ConsoleAnswer form = admin.get("api-keys/new");
    ConsoleAnswer first = admin.submit(form, Map.of("name", "Backend", "role", "read_only"));
    String key = first.texts(".secret").get(0);

    assertThat(shop.api().withKey(key).get("/v1/account").required("id").asString())
        .isEqualTo(shop.id());
    assertThat(admin.get("api-keys").body()).doesNotContain(key);
    assertThat(admin.submit(form, Map.of("name", "Backend")).flash()).contains("sent already");
    assertThat(shop.api().list("/v1/api-keys")).hasSize(2);
    assertThat(
            Database.of(deployed())
                .run(
                    "select user_id || ' ' || action from console_action where account_id = ?",
                    shop.id()))
        .containsExactly(ConsoleLogin.admin(deployed()).id() + " Create an API key");
  }

  @Test
  void aRefusedFormKeepsItsInputAndMarksTheField() {
    String tooLong = "é".repeat(201);
    ConsoleAnswer refused =
        admin.submit("api-keys/new", Map.of("name", tooLong, "role", "read_only")).expect(400);

    assertThat(refused.errorOf("name")).isEqualTo("Name must have at most 200 characters.");
    assertThat(refused.formValues())
        .containsEntry("name", List.of(tooLong))
        .containsEntry("role", List.of("read_only"));
    assertThat(admin.submit(refused, Map.of("name", "Café")).rows().get(0))
        .contains("Café", "Read only");
  }

  @Test
  void listsPageBothWays() {
    IntStream.rangeClosed(1, 26)
        .forEach(i -> shop.api().create("/v1/api-keys", Map.of("name", "Key " + i + ".")));
    ConsoleAnswer first = admin.get("api-keys");
    ConsoleAnswer second = admin.get(first.link("Older"));

    assertThat(first.rows()).hasSize(25).first().asString().startsWith("Key 26.");
    assertThat(second.rows()).hasSize(2).first().asString().startsWith("Key 1.");
    assertThat(second.texts(".paging [href]")).containsExactly("Newer");
    assertThat(admin.get(second.link("Newer")).rows()).isEqualTo(first.rows());
  }

  @Test
  void badRequestsGetAPageThatSaysSo() {
    admin.get("no-such-page").expect(404);
    admin.get("/console/acc_missing/api-keys").expect(404);
    admin.get("/assets/missing.js").expect(404);
    admin.get("api-keys?starting_after=x").expect(400);
    admin.submit("api-keys/new", Map.of("name", "a\0b")).expect(400);
    admin.submit("api-keys/new", Map.of("role", "owner")).expect(400);
    assertThat(
            admin
                .submit("api-keys/new", Map.of("name", "x".repeat(1024 * 1024)))
                .expect(413)
                .text())
        .contains("1 MB");
  }
}
