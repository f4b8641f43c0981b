package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The Users pages say whether someone can sign in, and offer what would let them. */
class UserStandingIT extends DunlinIT {
  private static final String BADGE = ".heading .badge";

  private final ConsoleClient admin = ConsoleClient.admin(deployed());
  private final ConsoleClient visitor = ConsoleClient.anonymous(deployed().baseUrl());

  @Test
  void aLockOutShowsAndIsLiftedByAnAdminOrByANewPassword() {
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "viewer");
    String path = "/users/" + login.id();
    lockOut(login);
    ConsoleAnswer locked = admin.get(path);
    assertThat(locked.texts(BADGE)).containsExactly("Locked out");

    assertThat(admin.submit(locked.link("Unlock"), Map.of()).texts(BADGE))
        .containsExactly("Active");

    lockOut(login);
    String next = "a longer pass phrase";
    assertThat(admin.submit(path + "/password", Map.of("password", next)).texts(BADGE))
        .containsExactly("Active");
    visitor.signIn(login.username(), next).expect(200);
  }

  @Test
  void aUserWithNoWayToSignInIsToldApart() {
    String name = "support-" + UUID.randomUUID();

    ConsoleAnswer added = admin.submit("/users/new", Map.of("username", name));

    assertThat(added.flash()).isEqualTo("The user is added, but cannot sign in yet.");
    assertThat(added.texts(BADGE)).containsExactly("Cannot sign in");
    assertThat(added.link("Set a password")).endsWith("/password");
    assertThat(
            admin
                .submit(added.link("Edit"), Map.of("username", name + "@example.com"))
                .texts(BADGE))
        .containsExactly("Active");
  }

  private void lockOut(ConsoleLogin login) {
    for (int i = 0; i < 5; i++) {
      visitor.signIn(login.username(), "guess " + i).expect(403);
    }
    visitor.signIn(login.username(), login.password()).expect(429);
  }
}
