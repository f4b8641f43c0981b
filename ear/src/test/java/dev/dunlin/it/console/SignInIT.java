package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignInIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient visitor = ConsoleClient.anonymous(deployed().baseUrl()).in(shop);
  private final Database database = Database.of(deployed());

  @Test
  void signingInLeadsBackToThePageAndSigningOutEndsTheSession() {
    ConsoleLogin login = ConsoleLogin.admin(deployed());
    ConsoleAnswer form = visitor.get("api-keys?starting_after=");
    assertThat(form.url().getPath()).isEqualTo("/console/sign-in");

    ConsoleAnswer page =
        visitor.submit(
            form, Map.of("username", login.username().toUpperCase(), "password", login.password()));
    assertThat(page.url()).isEqualTo(visitor.url("api-keys?starting_after="));
    String token = visitor.cookies().get("dunlin_session");
    assertThat(
            database.run(
                "select u::text || s::text from console_user u join console_session s on s.user_id = u.id where u.id = ?",
                login.id()))
        .isNotEmpty()
        .noneMatch(row -> row.contains(token) || row.contains(login.password()));

    visitor
        .send("/sign-out", Map.of("_csrf", page.html().select("[name=_csrf]").val()))
        .expect(303);
    visitor.cookies().put("dunlin_session", token);
    assertThat(visitor.get("api-keys").url().getPath()).isEqualTo("/console/sign-in");
  }

  @Test
  void theCookieIsOutOfReachOfScriptsAndTheDestinationStaysInTheConsole() {
    ConsoleLogin login = ConsoleLogin.admin(deployed());
    Map<String, Object> fields =
        new HashMap<>(Map.of("username", login.username(), "password", login.password()));
    ConsoleAnswer form = visitor.get("/sign-in");
    assertThat(visitor.send("/sign-in", fields).expect(403).text()).contains("out of date");

    fields.put("_csrf", form.formValues().get("_csrf"));
    ConsoleAnswer answer =
        visitor.send("/sign-in?next=//example.com/", fields, "X-Forwarded-Proto", "https");
    assertThat(answer.expect(303).header("Location")).isEqualTo("/console");
    assertThat(answer.header("Set-Cookie").toLowerCase())
        .startsWith("dunlin_session=")
        .contains("httponly", "samesite=lax", "secure", "path=/console");
  }

  @Test
  void guessesAreLimitedEvenWhenTheyComeAtOnce() {
    ConsoleLogin login = ConsoleLogin.create(deployed(), "viewer");
    ConsoleAnswer form = visitor.get("/sign-in");
    List<CompletableFuture<Integer>> guesses =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () ->
                            visitor
                                .submit(
                                    form,
                                    Map.of("username", login.username(), "password", "guess " + i))
                                .status(),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(guesses.stream().map(CompletableFuture::join).sorted())
        .containsExactly(403, 403, 403, 403, 403, 429, 429, 429);
    assertThat(visitor.signIn(login.username(), login.password()).expect(429).text())
        .contains("too many");

    // The rows that are locked belong to other tests, which are signing in.
    database.run(
        "update password_attempts set since = since - interval '16 minutes' where key in (select key from password_attempts for update skip locked)");
    visitor.signIn(login.username(), login.password()).expect(200);
  }

  @Test
  void aSessionEndsWhenIdleAndWhenItsUserIsDisabled() {
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "viewer");
    visitor.signIn(login.username(), login.password()).expect(200);
    String age = "update console_session set seen_at = now() - ?::interval where user_id = ?";
    database.run(age, "13 hours", login.id());
    visitor.send("api-keys", null).expect(303);
    database.run(age, "11 hours", login.id());
    visitor.send("api-keys", null).expect(200);

    deployed().operator().patch("/v1/console-users/" + login.id(), Map.of("disabled", true));
    visitor.send("api-keys", null).expect(303);
    assertThat(visitor.signIn(login.username(), login.password()).expect(403).text())
        .contains("The username or the password is wrong.");
  }
}
