package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Together;
import dev.dunlin.it.harness.TestOpenId;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OpenIdIT extends DunlinIT {
  private final String email = "finance-" + UUID.randomUUID() + "@example.com";
  private final String subject = UUID.randomUUID().toString();
  private FakeProvider provider;
  private String userId;

  @BeforeEach
  void start() throws IOException {
    assumeTrue(
        TestOpenId.issuer().isPresent(), "This Dunlin was not started with the tests' provider");
    provider = new FakeProvider(TestOpenId.issuer().get());
    provider.claims.putAll(Map.of("sub", subject, "email", email, "email_verified", true));
    userId =
        deployed()
            .operator()
            .create("/v1/console-users", Map.of("username", email, "role", "viewer"));
  }

  @AfterEach
  void stop() {
    if (provider != null) {
      provider.close();
    }
  }

  @Test
  void aVerifiedAddressSignsItsUserInAndThenBelongsToThatSubject() {
    ConsoleAnswer profile = signIn().expect(200);
    assertThat(profile.url().getPath()).isEqualTo("/console/profile");
    assertThat(profile.text()).contains(email, "Viewer");

    provider.claims.put("sub", "someone who was given the address later");
    signIn().expect(403);
    provider.claims.putAll(Map.of("sub", subject, "email", "renamed@example.com"));
    assertThat(signIn().expect(200).text()).contains(email);
    deployed().operator().patch("/v1/console-users/" + userId, Map.of("disabled", true));
    signIn().expect(403);
  }

  @Test
  void aTokenWithoutTheAddressIsFollowedByAQuestionAboutTheSameSubject() {
    provider.claims.keySet().retainAll(Set.of("sub"));
    provider.userInfo.putAll(Map.of("sub", "another", "email", email, "email_verified", true));
    signIn().expect(403);
    provider.userInfo.put("sub", subject);
    signIn().expect(200);
  }

  @Test
  void aTokenThatIsWrongInAnyOneWayOpensNothing() {
    Map<String, Object> sound = Map.copyOf(provider.claims);
    Map.of(
            "iss",
            "https://example.com",
            "aud",
            "other",
            "azp",
            "other",
            "nonce",
            "other",
            "exp",
            1000,
            "email_verified",
            false,
            "email",
            "stranger@example.com")
        .forEach(
            (claim, value) -> {
              provider.claims.put(claim, value);
              assertThat(signIn().status()).as(claim).isEqualTo(403);
              provider.claims.clear();
              provider.claims.putAll(sound);
            });
    provider.algorithm = "none";
    signIn().expect(403);
    provider.algorithm = "RS256";
    provider.signingKey = FakeProvider.newKey();
    signIn().expect(403);
  }

  @Test
  void aSignInEndsOnlyInTheBrowserThatBeganIt() {
    ConsoleClient first = ConsoleClient.anonymous(deployed().baseUrl());
    ConsoleClient second = ConsoleClient.anonymous(deployed().baseUrl());
    String callback =
        first.send(first.send("/oidc/start", null).header("Location"), null).header("Location");

    second.get(callback).expect(403);
    second.send("/oidc/start", null).expect(303);
    assertThat(second.get(callback).expect(403).text()).contains("another browser");
    first.send(callback, null).expect(303);
    first.send("/profile", null).expect(200);
  }

  @Test
  void aFailedReadIsRepeatedButACodeIsSentOnlyOnce() {
    provider.failingOnce.addAll(Set.of("/.well-known/openid-configuration", "/keys"));
    signIn().expect(200);
    assertThat(provider.failingOnce).isEmpty();

    provider.failingOnce.add("/token");
    signIn().expect(403);
  }

  @Test
  void onlyEightSignInsWaitForASilentProvider() {
    provider.mayAnswer = new CompletableFuture<>();

    List<Integer> statuses =
        Together.run(
            9,
            n -> {
              int status =
                  ConsoleClient.anonymous(deployed().baseUrl()).send("/oidc/start", null).status();
              provider.mayAnswer.complete(true);
              return status;
            });

    assertThat(statuses).containsOnly(303, 403).containsOnlyOnce(403);
  }

  private ConsoleAnswer signIn() {
    ConsoleClient browser = ConsoleClient.anonymous(deployed().baseUrl());
    return browser.get(browser.get("/profile").link("Continue with single sign-on"));
  }
}
