package dev.dunlin.dunning;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Scope;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The links with which a customer updates their payment method. Nothing is stored: the token names
 * one customer and an expiry, and is signed. It travels in the query, which is never logged.
 */
@ApplicationScoped
public class UpdateLinks {
  public static final String PATH = "/update-payment-method";

  private static final Duration LIFETIME = Duration.ofDays(30);
  private static final Pattern TOKEN =
      Pattern.compile("((\\w{1,40})\\.(\\w{1,40})\\.(-?\\d{1,12}))\\.([0-9a-f]{64})");

  record Issued(String url, Instant expiresAt) {}

  /** What a genuine token says. It expires by its account's clock. */
  public record Grant(String accountId, String customerId, Instant expiresAt) {
    public Scope scope(String requestId) {
      return new Scope(accountId, Scope.ActorType.CUSTOMER, customerId, requestId);
    }
  }

  @Inject SecretBox secrets;
  @Inject CurrentAccount account;

  Issued issue(String customerId) {
    Instant expiresAt = account.now().plus(LIFETIME);
    String claims = account.id() + "." + customerId + "." + expiresAt.getEpochSecond();
    return new Issued(url(claims + "." + secrets.sign(PATH, claims)), expiresAt);
  }

  public static String url(String token) {
    return PublicUrl.of(PATH + "?token=" + token);
  }

  /** Empty unless Dunlin has issued exactly this token. */
  public Optional<Grant> verify(String token) {
    Matcher parts = TOKEN.matcher(token);
    if (!parts.matches()
        || !MessageDigest.isEqual(
            parts.group(5).getBytes(UTF_8), secrets.sign(PATH, parts.group(1)).getBytes(UTF_8))) {
      return Optional.empty();
    }
    return Optional.of(
        new Grant(
            parts.group(2), parts.group(3), Instant.ofEpochSecond(Long.parseLong(parts.group(4)))));
  }
}
